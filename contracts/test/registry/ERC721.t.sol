// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Fixture} from "../support/Fixture.sol";
import {Receiver} from "../support/Receiver.sol";
import {VM} from "../support/Vm.sol";

contract ERC721Test is Fixture {
    function setUp() public override {
        super.setUp();
        certify(ALICE, HASH);
    }

    function testDeclaresItsStandards() external view {
        VM.assertEq(registry.name(), "Sealstone");
        VM.assertEq(registry.symbol(), "SEAL");
        // ERC-165, ERC-721, its metadata, ERC-4906 and AccessControl. Not ERC-721 enumeration, which needs tokenByIndex.
        uint32[5] memory supported = [0x01ffc9a7, 0x80ac58cd, 0x5b5e139f, 0x49064906, 0x7965db0b];
        for (uint256 i = 0; i < supported.length; ++i)
            VM.assertTrue(registry.supportsInterface(bytes4(supported[i])));
        VM.assertFalse(registry.supportsInterface(0x780e9d63));
        VM.assertFalse(registry.supportsInterface(0xffffffff));
    }

    function testATransferChangesTheHolderAndNothingElse() external {
        VM.warp(START + 1);
        VM.expectEmit(address(registry));
        emit IERC721.Transfer(ALICE, BOB, 1);
        transfer(ALICE, BOB, 1);
        transfer(BOB, ADMIN, 1);
        VM.assertEq(registry.ownerOf(1), ADMIN);
        VM.assertEq(registry.balanceOf(ALICE), 0);
        VM.assertEq(registry.getProof(1).issuer, ALICE);
        VM.assertEq(registry.getProof(1).timestamp, START);
    }

    function testATransferToOneselfKeepsTheToken() external {
        transfer(ALICE, ALICE, 1);
        VM.assertEq(registry.balanceOf(ALICE), 1);
        VM.assertEq(registry.tokenOfOwnerByIndex(ALICE, 0), 1);
    }

    function testAnApprovalServesOneTransfer() external {
        VM.prank(ALICE);
        registry.approve(ADMIN, 1);
        VM.startPrank(ADMIN);
        registry.transferFrom(ALICE, BOB, 1);
        VM.assertEq(registry.getApproved(1), address(0));
        expectError("ERC721InsufficientApproval(address,uint256)", abi.encode(ADMIN, 1));
        registry.transferFrom(BOB, ALICE, 1);
    }

    function testAnOperatorTransfersWithoutBecomingTheIssuer() external {
        VM.prank(ALICE);
        registry.setApprovalForAll(BOB, true);
        VM.prank(BOB);
        registry.transferFrom(ALICE, BOB, 1);
        VM.assertEq(registry.ownerOf(1), BOB);
        VM.assertEq(registry.getProof(1).issuer, ALICE);
    }

    function testBadTransfersRevert() external {
        VM.startPrank(ALICE);
        expectError("ERC721IncorrectOwner(address,uint256,address)", abi.encode(BOB, 1, ALICE));
        registry.transferFrom(BOB, ADMIN, 1);
        expectError("ERC721InvalidReceiver(address)", abi.encode(0));
        registry.transferFrom(ALICE, address(0), 1);
        expectError("ERC721NonexistentToken(uint256)", abi.encode(2 ** 31 + 1));
        registry.transferFrom(ALICE, BOB, 2 ** 31 + 1);
    }

    function testBadApprovalsRevert() external {
        expectError("ERC721InvalidApprover(address)", abi.encode(this));
        registry.approve(BOB, 1);
        expectError("ERC721InvalidOperator(address)", abi.encode(0));
        registry.setApprovalForAll(address(0), true);
    }

    function testASafeTransferAsksTheReceiver() external {
        Receiver wallet = new Receiver();
        Receiver refuser = new Receiver();
        refuser.answerWith(0);
        VM.startPrank(ALICE);
        expectError("ERC721InvalidReceiver(address)", abi.encode(refuser));
        registry.safeTransferFrom(ALICE, address(refuser), 1);
        registry.safeTransferFrom(ALICE, address(wallet), 1, "note");
        VM.assertEq(wallet.lastCall(), keccak256(abi.encode(registry, ALICE, ALICE, 1, "note")));
    }

    function testBadQueriesRevert() external {
        expectError("ERC721InvalidOwner(address)", abi.encode(0));
        registry.balanceOf(address(0));
        expectError("ERC721OutOfBoundsIndex(address,uint256)", abi.encode(ALICE, 1));
        registry.tokenOfOwnerByIndex(ALICE, 1);
    }
}
