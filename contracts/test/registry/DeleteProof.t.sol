// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Proof} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

contract DeleteProofTest is Fixture {
    function setUp() public override {
        super.setUp();
        certify(ALICE, HASH);
    }

    function testBurnsTheTokenAndFreesItsHash() external {
        VM.expectEmit(address(registry));
        emit IERC721.Transfer(ALICE, address(0), 1);
        remove(ALICE, 1);
        VM.assertFalse(registry.get(HASH));
        VM.assertEq(registry.totalSupply(), 0);
        VM.assertEq(registry.balanceOf(ALICE), 0);
        expectError("ERC721NonexistentToken(uint256)", abi.encode(1));
        registry.ownerOf(1);
        expectError("ERC721NonexistentToken(uint256)", abi.encode(1));
        registry.getProofData(1);
        expectError("ERC721NonexistentToken(uint256)", abi.encode(1));
        registry.tokenURI(1);
        expectError("ERC721NonexistentToken(uint256)", abi.encode(1));
        remove(ALICE, 1);
    }

    function testTheRecordOutlivesTheTokenAndALaterCopy() external {
        remove(ALICE, 1);
        VM.warp(START + 1);
        certify(BOB, HASH);
        Proof memory proof = registry.getProof(1);
        VM.assertTrue(proof.deleted);
        VM.assertEq(proof.owner, address(0));
        VM.assertEq(proof.issuer, ALICE);
        VM.assertEq(proof.hash, HASH);
        VM.assertEq(proof.timestamp, START);
        VM.assertEq(registry.getProof(2).timestamp, START + 1);
    }

    function testAnApprovedOperatorCannotDelete() external {
        VM.prank(ALICE);
        registry.setApprovalForAll(BOB, true);
        expectError("NotHolder(uint256,address)", abi.encode(1, BOB));
        remove(BOB, 1);
    }

    function testAnOldApprovalCannotBringTheTokenBack() external {
        VM.prank(ALICE);
        registry.approve(BOB, 1);
        remove(ALICE, 1);
        expectError("ERC721NonexistentToken(uint256)", abi.encode(1));
        VM.prank(BOB);
        registry.transferFrom(address(0), BOB, 1);
    }
}
