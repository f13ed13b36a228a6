// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Events} from "../../src/Events.sol";
import {VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

contract ReportVerificationTest is Fixture {
    address private constant SECOND_ORACLE = address(0x0a02);
    address private constant THIRD_ORACLE = address(0x0a03);

    function setUp() public override {
        super.setUp();
        grant(ORACLE_ROLE, SECOND_ORACLE);
        grant(ORACLE_ROLE, THIRD_ORACLE);
        certifyAndPay(ALICE);
        submit(DELEGATE, 1, URL);
    }

    function testAMatchVerifiesUpToTheLastSecond() external {
        VM.warp(DEADLINE);
        VM.expectEmit(address(router));
        emit Events.VerificationReported(1, 1, ORACLE, HASH);
        VM.expectEmit(address(router));
        emit Events.VerificationSettled(1, 1, true);
        VM.expectEmit(address(registry));
        emit IERC4906.MetadataUpdate(1);
        report(ORACLE, 1, 1, HASH);
        assertState(1, VerificationState.Verified);
    }

    function testAReportOfAnotherIdIsRefused() external {
        expectError("WrongFile(uint256,string,string)", abi.encode(1, URL, OTHER_URL));
        VM.prank(ORACLE);
        router.reportFile(1, 1, OTHER_URL, HASH);
        VM.prank(ORACLE);
        router.reportFile(1, 1, URL, HASH);
        assertState(1, VerificationState.Verified);
    }

    function testAnotherHashFails() external {
        VM.expectEmit(address(router));
        emit Events.VerificationSettled(1, 1, false);
        report(ORACLE, 1, 1, OTHER_HASH);
        assertState(1, VerificationState.Failed);
    }

    function testTwoOfThreeOutvoteALiar() external {
        setThreshold(2);
        report(ORACLE, 1, 1, OTHER_HASH);
        report(SECOND_ORACLE, 1, 1, HASH);
        assertState(1, VerificationState.Pending);
        report(THIRD_ORACLE, 1, 1, HASH);
        assertState(1, VerificationState.Verified);
    }

    function testMismatchesNeedNotAgreeWithEachOther() external {
        setThreshold(2);
        report(ORACLE, 1, 1, HASH);
        report(SECOND_ORACLE, 1, 1, OTHER_HASH);
        report(THIRD_ORACLE, 1, 1, 0);
        assertState(1, VerificationState.Failed);
    }

    function testAnOracleReportsOncePerRound() external {
        setThreshold(2);
        report(ORACLE, 1, 1, HASH);
        VM.assertTrue(router.hasReported(1, 1, ORACLE));
        VM.assertFalse(router.hasReported(1, 1, SECOND_ORACLE));
        expectError("AlreadyReported(uint256,uint32,address)", abi.encode(1, 1, ORACLE));
        report(ORACLE, 1, 1, HASH);
    }

    function testReportsOfAnEarlierRoundCountForNothing() external {
        setThreshold(2);
        report(ORACLE, 1, 1, HASH);
        report(SECOND_ORACLE, 1, 1, OTHER_HASH);
        VM.warp(DEADLINE + 1);
        pay(ALICE, 1);
        expectError("CannotReport(uint256,uint8)", abi.encode(1, VerificationState.Paid));
        report(THIRD_ORACLE, 1, 1, HASH);
        submit(ALICE, 1, URL);
        expectError("WrongRound(uint256,uint32,uint32)", abi.encode(1, 2, 1));
        report(THIRD_ORACLE, 1, 1, HASH);
        report(ORACLE, 1, 2, HASH);
        report(SECOND_ORACLE, 1, 2, OTHER_HASH);
        assertState(1, VerificationState.Pending);
    }

    function testSilenceExpiresAndIsNoMismatch() external {
        VM.warp(DEADLINE + 1);
        assertState(1, VerificationState.Expired);
        expectError("WindowClosed(uint256,uint64)", abi.encode(1, DEADLINE));
        report(ORACLE, 1, 1, HASH);
    }

    function testASettledRoundTakesNoMoreReports() external {
        report(ORACLE, 1, 1, HASH);
        expectError("CannotReport(uint256,uint8)", abi.encode(1, VerificationState.Verified));
        report(SECOND_ORACLE, 1, 1, OTHER_HASH);
    }

    function testADeletedTokenStillSettles() external {
        remove(ALICE, 1);
        VM.recordLogs();
        report(ORACLE, 1, 1, HASH);
        VM.assertEq(announced().length, 0);
        assertState(1, VerificationState.Verified);
    }

    function testOnlyAnOracleReports() external {
        expectMissingRole(ADMIN, ORACLE_ROLE);
        report(ADMIN, 1, 1, HASH);
    }
}
