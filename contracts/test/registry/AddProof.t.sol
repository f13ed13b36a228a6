// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Events} from "../../src/Events.sol";
import {Fixture} from "../support/Fixture.sol";
import {texts, words} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract AddProofTest is Fixture {
    function testAnApprovedIssuerMintsForFree() external {
        VM.expectEmit(address(registry));
        emit Events.ProofCreated(1, HASH, ISSUER, "");
        VM.expectEmit(address(registry));
        emit Events.ProofDescribed(1, "A diploma", 0, "");
        VM.expectEmit(address(registry));
        emit Events.ProofAdded(1);
        add(HASH, ALICE);

        (bytes32 hash, uint256 timestamp, string memory description) = registry.getProofData(1);
        VM.assertEq(hash, HASH);
        VM.assertEq(timestamp, START);
        VM.assertEq(description, "A diploma");
        VM.assertTrue(registry.getProof(1).added);
        VM.assertEq(registry.getProof(1).issuer, ISSUER);
        VM.assertEq(registry.ownerOf(1), ALICE);
    }

    function testAnAdminIsNoIssuer() external {
        VM.startPrank(ADMIN);
        expectMissingRole(ADMIN, ISSUER_ROLE);
        registry.addProof(HASH, "", ALICE);
        expectMissingRole(ADMIN, ISSUER_ROLE);
        registry.addProofs(words(HASH), texts(""), new address[](1));
    }

    function testAStrangerCannotSquatAHash() external {
        certify(BOB, HASH);
        certify(ALICE, HASH);
        add(HASH, ALICE);
        VM.assertEq(registry.balanceOf(ALICE), 2);
    }

    function testAHashIsTakenUntilItsAddedTokenIsDeleted() external {
        add(HASH, ALICE);
        certify(BOB, HASH);
        remove(BOB, 2);
        expectError("AlreadyAdded(bytes32,uint256)", abi.encode(HASH, 1));
        add(HASH, BOB);
        remove(ALICE, 1);
        add(HASH, BOB);
        VM.assertEq(registry.getProofIdByHash(HASH), 3);
    }

    function testOneCallServesSeveralRecipients() external {
        bytes32[] memory hashes = new bytes32[](2);
        address[] memory recipients = new address[](2);
        (hashes[0], hashes[1], recipients[0], recipients[1]) = (HASH, OTHER_HASH, ALICE, BOB);
        VM.prank(ISSUER);
        uint256[] memory minted = registry.addProofs(hashes, new string[](2), recipients);
        VM.assertEq(registry.ownerOf(minted[0]), ALICE);
        VM.assertEq(registry.ownerOf(minted[1]), BOB);
        VM.assertEq(registry.getProofIdByHash(OTHER_HASH), minted[1]);
    }

    function testBadListsRevert() external {
        expectError("EmptyBatch()");
        registry.addProofs(new bytes32[](0), new string[](0), new address[](0));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 2));
        registry.addProofs(words(HASH), new string[](2), new address[](1));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 2));
        registry.addProofs(words(HASH), texts(""), new address[](2));
    }

    function testAContractThatCannotHoldTokensReverts() external {
        expectError("ERC721InvalidReceiver(address)", abi.encode(this));
        add(HASH, address(this));
    }

    function testARevocationFreesTheHashAndTheOldTokenCannotFreeItAgain() external {
        add(OTHER_HASH, BOB);
        uint256 wrong = registry.getProofIdByHash(OTHER_HASH);
        VM.prank(ISSUER);
        registry.revokeProof(wrong, "Wrong address");
        add(OTHER_HASH, ALICE);
        remove(BOB, wrong);
        VM.assertEq(registry.getProofIdByHash(OTHER_HASH), wrong + 1);
        expectError("AlreadyAdded(bytes32,uint256)", abi.encode(OTHER_HASH, wrong + 1));
        add(OTHER_HASH, BOB);
    }
}
