// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {BatchAnchor} from "../../src/BatchAnchor.sol";
import {Events} from "../../src/Events.sol";
import {Fixture} from "../support/Fixture.sol";
import {words} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract BatchAnchorTest is Fixture {
    bytes32 private constant ANCHOR_ROLE = keccak256("ANCHOR_ROLE");
    bytes32 private constant KEY = keccak256("a key");
    bytes32 private constant NULLIFIER = keccak256(abi.encode(KEY));
    bytes32 private constant SIBLING = keccak256("a sibling");

    BatchAnchor private anchor;
    bytes32 private root;

    function setUp() public override {
        super.setUp();
        anchor = BatchAnchor(deployReleased("BatchAnchor", abi.encode(registry)));
        grant(ANCHOR_ROLE, ALICE);
        grant(ANCHOR_ROLE, BOB);
        root = parent(keccak256(bytes.concat(keccak256(abi.encode(HASH, ISSUER, NULLIFIER)))), SIBLING);
    }

    function testARootKeepsItsFirstTime() external {
        VM.expectEmit(address(anchor));
        emit Events.BatchAnchored(root, 2, ALICE);
        anchorAs(ALICE, root, 2);
        VM.warp(START + 60);
        anchorAs(BOB, root, 9);
        (uint64 timestamp, uint32 count, address submitter) = anchor.getBatch(root);
        VM.assertEq(timestamp, START);
        VM.assertEq(count, 2);
        VM.assertEq(submitter, ALICE);
    }

    function testAnchoringNeedsTheRoleInTheRegistry() external {
        VM.prank(ADMIN);
        registry.revokeRole(ANCHOR_ROLE, BOB);
        expectMissingRole(BOB, ANCHOR_ROLE);
        anchorAs(BOB, root, 2);
    }

    function testAnEmptyBatchReverts() external {
        expectError("EmptyBatch()");
        anchorAs(ALICE, root, 0);
    }

    function testALeafVerifiesOnlyUnderAnAnchoredRoot() external {
        VM.assertFalse(anchor.verifyProof(HASH, ISSUER, NULLIFIER, words(SIBLING), root));
        anchorAs(ALICE, root, 2);
        VM.assertTrue(anchor.verifyProof(HASH, ISSUER, NULLIFIER, words(SIBLING), root));
    }

    function testAnyChangedPartFails() external {
        anchorAs(ALICE, root, 2);
        VM.assertFalse(anchor.verifyProof(OTHER_HASH, ISSUER, NULLIFIER, words(SIBLING), root));
        VM.assertFalse(anchor.verifyProof(HASH, ALICE, NULLIFIER, words(SIBLING), root));
        VM.assertFalse(anchor.verifyProof(HASH, ISSUER, KEY, words(SIBLING), root));
        VM.assertFalse(anchor.verifyProof(HASH, ISSUER, NULLIFIER, words(KEY), root));
    }

    function testAnInnerNodeDoesNotPassForALeaf() external {
        bytes32 top = parent(root, OTHER_HASH);
        anchorAs(ALICE, top, 3);
        VM.assertFalse(anchor.verifyProof(root, ISSUER, NULLIFIER, words(OTHER_HASH), top));
        VM.assertFalse(anchor.verifyProof(top, address(0), 0, new bytes32[](0), top));
    }

    function testAnyoneWithTheKeyRevokesAndTheFirstTimeStands() external {
        VM.expectEmit(address(anchor));
        emit Events.StampRevoked(NULLIFIER);
        anchor.revoke(words(KEY));
        VM.warp(START + 60);
        bytes32[] memory keys = new bytes32[](2);
        (keys[0], keys[1]) = (KEY, SIBLING);
        anchor.revoke(keys);
        VM.assertEq(anchor.revokedAt(NULLIFIER), START);
        VM.assertEq(anchor.revokedAt(keccak256(abi.encode(SIBLING))), START + 60);
    }

    function testThePublicNullifierRevokesNothing() external {
        anchor.revoke(words(NULLIFIER));
        VM.assertEq(anchor.revokedAt(NULLIFIER), 0);
    }

    function testNoContractOfOursTakesAToken() external {
        certify(ALICE, HASH);
        address metadata = VM.computeCreateAddress(address(registry), 2);
        address[4] memory ours = [address(registry), address(router), metadata, address(anchor)];
        for (uint256 i = 0; i < ours.length; ++i) {
            expectError("ERC721InvalidReceiver(address)", abi.encode(ours[i]));
            transfer(ALICE, ours[i], 1);
        }
        address stranger = deployReleased("BatchAnchor", abi.encode(BOB));
        transfer(ALICE, stranger, 1);
        VM.assertEq(registry.ownerOf(1), stranger);
    }

    function anchorAs(address account, bytes32 batchRoot, uint32 count) private {
        VM.prank(account);
        anchor.anchorBatch(batchRoot, count);
    }

    function parent(bytes32 a, bytes32 b) private pure returns (bytes32) {
        return keccak256(a < b ? abi.encode(a, b) : abi.encode(b, a));
    }
}
