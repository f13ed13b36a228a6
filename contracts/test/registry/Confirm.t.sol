// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Events} from "../../src/Events.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

contract ConfirmTest is Fixture {
    function setUp() public override {
        super.setUp();
        certify(ALICE, HASH);
    }

    function testEachConfirmerCountsOnce() external {
        grant(CONFIRMER_ROLE, BOB);
        VM.expectEmit(address(registry));
        emit Events.ConfirmationAdded(1, CONFIRMER);
        confirm(CONFIRMER, 1);
        confirm(BOB, 1);
        VM.assertEq(registry.getProofConfirmationCount(1), 2);
        VM.assertTrue(registry.isConfirmedBy(1, BOB));
        expectError("AlreadyConfirmed(uint256,address)", abi.encode(1, BOB));
        confirm(BOB, 1);
    }

    function testAConfirmerWithdrawsOnlyTheirOwn() external {
        grant(CONFIRMER_ROLE, BOB);
        confirm(CONFIRMER, 1);
        expectError("NotConfirmed(uint256,address)", abi.encode(1, BOB));
        VM.prank(BOB);
        registry.deleteConfirmation(1);
        VM.expectEmit(address(registry));
        emit Events.ConfirmationDeleted(1, CONFIRMER);
        VM.prank(CONFIRMER);
        registry.deleteConfirmation(1);
        VM.assertEq(registry.getProofConfirmationCount(1), 0);
        VM.assertFalse(registry.isConfirmedBy(1, CONFIRMER));
    }

    function testBothNeedTheRole() external {
        expectMissingRole(ALICE, CONFIRMER_ROLE);
        confirm(ALICE, 1);
        expectMissingRole(ALICE, CONFIRMER_ROLE);
        VM.prank(ALICE);
        registry.deleteConfirmation(1);
    }

    function testOnlyALiveTokenCanBeConfirmed() external {
        remove(ALICE, 1);
        expectError("ERC721NonexistentToken(uint256)", abi.encode(1));
        confirm(CONFIRMER, 1);
    }

    function testAnAdminSetsAQuorumOfOneOrMore() external {
        expectMissingRole(address(this), ADMIN_ROLE);
        registry.setConfirmationQuorum(3);
        VM.startPrank(ADMIN);
        expectError("InvalidQuorum(uint32)", abi.encode(0));
        registry.setConfirmationQuorum(0);
        VM.expectEmit(address(registry));
        emit Events.ConfirmationQuorumChanged(3);
        registry.setConfirmationQuorum(3);
        VM.assertEq(registry.confirmationQuorum(), 3);
    }

    function testAFormerConfirmerWithdraws() external {
        VM.startPrank(CONFIRMER);
        registry.addConfirmation(1);
        registry.renounceRole(CONFIRMER_ROLE, CONFIRMER);
        registry.deleteConfirmation(1);
        VM.assertFalse(registry.isConfirmedBy(1, CONFIRMER));
    }

    function confirm(address confirmer, uint256 id) private {
        VM.prank(confirmer);
        registry.addConfirmation(id);
    }
}
