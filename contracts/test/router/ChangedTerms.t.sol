// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Events} from "../../src/Events.sol";
import {VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

/// No change of a setting costs a holder a fee that was paid before it.
contract ChangedTermsTest is Fixture {
    function setUp() public override {
        super.setUp();
        grant(ORACLE_ROLE, BOB);
        grant(ORACLE_ROLE, ISSUER);
    }

    function testAShorterWindowShortensNoDeadline(uint32 wait) external {
        certifyAndPay(ALICE);
        VM.prank(ADMIN);
        router.setWindow(60);
        uint256 submittedAt = START + (wait % 14 days);
        VM.warp(submittedAt);
        submit(DELEGATE, 1, URL);
        VM.assertEq(router.getVerification(1).deadline, submittedAt + 14 days);
    }

    function testAMismatchDoesNotFailWhatALowerThresholdHasDecided() external {
        startRound(3, 2);
        setThreshold(1);
        report(ISSUER, 1, 1, OTHER_HASH);
        assertState(1, VerificationState.Verified);
    }

    function testMismatchesMustReachTheThresholdThatWasPaidFor() external {
        startRound(2, 0);
        setThreshold(1);
        report(ORACLE, 1, 1, OTHER_HASH);
        assertState(1, VerificationState.Pending);
        report(BOB, 1, 1, OTHER_HASH);
        assertState(1, VerificationState.Failed);
    }

    function testAnyoneSettlesARoundWithEnoughMatchesOnce() external {
        startRound(3, 2);
        expectError("CannotSettle(uint256)", abi.encode(1));
        router.settle(1);
        setThreshold(2);
        VM.expectEmit(address(router));
        emit Events.VerificationSettled(1, 1, true);
        router.settle(1);
        assertState(1, VerificationState.Verified);
        VM.assertFalse(router.canSettle(1));
    }

    function testARoundWithEnoughMatchesDoesNotExpireWhateverComesLater() external {
        startRound(3, 2);
        setThreshold(2);
        VM.warp(DEADLINE + 1);
        setThreshold(3);
        assertState(1, VerificationState.Verified);
        expectError("CannotPay(uint256,uint8)", abi.encode(1, VerificationState.Verified));
        pay(ALICE, 1);
        router.settle(1);
    }

    function testAnExpiredRoundStaysSo() external {
        startRound(3, 2);
        VM.warp(DEADLINE + 1);
        setThreshold(1);
        assertState(1, VerificationState.Expired);
    }

    function testAHigherThresholdOnlyDelaysWhatNobodyObjectsTo(bool objection) external {
        startRound(1, 0);
        setThreshold(9);
        report(ORACLE, 1, 1, HASH);
        if (objection) report(BOB, 1, 1, OTHER_HASH);
        VM.warp(DEADLINE);
        assertState(1, VerificationState.Pending);
        VM.warp(DEADLINE + 1);
        assertState(1, objection ? VerificationState.Expired : VerificationState.Verified);
    }

    function startRound(uint16 threshold, uint256 matches) private {
        setThreshold(threshold);
        certifyAndPay(ALICE);
        submit(DELEGATE, 1, URL);
        for (uint256 i = 0; i < matches; ++i) report([ORACLE, BOB][i], 1, 1, HASH);
    }
}
