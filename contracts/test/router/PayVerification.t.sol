// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Events} from "../../src/Events.sol";
import {VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {ids, storageTypes} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract PayVerificationTest is Fixture {
    function setUp() public override {
        super.setUp();
        certifyAndPay(ALICE);
        certify(ALICE, OTHER_HASH);
    }

    function testTheHolderPaysLaterAndNamesADelegate() external {
        VM.warp(START + 30 days);
        VM.expectEmit(address(router));
        emit Events.VerificationPaid(2, ALICE, VERIFICATION_FEE, DEADLINE + 30 days, 0);
        VM.expectEmit(address(registry));
        emit IERC4906.MetadataUpdate(2);
        VM.prank(ALICE);
        router.requestVerification{value: VERIFICATION_FEE}(ids(2), storageTypes(0), BOB);
        assertState(2, VerificationState.Paid);
        VM.assertEq(router.getVerification(2).delegate, BOB);
    }

    function testPayingAgainOnDayFifteenKeepsTheDelegate() external {
        VM.warp(START + 15 days);
        assertState(1, VerificationState.Expired);
        pay(ALICE, 1);
        submit(DELEGATE, 1, URL);
        assertState(1, VerificationState.Pending);
    }

    function testTheIssuersDelegateDoesNotSpendTheHoldersFee(bool holderKeepsIt) external {
        certifyAndPay(BOB);
        if (holderKeepsIt) {
            VM.prank(BOB);
            router.setDelegate(ids(3), DELEGATE);
        }
        VM.warp(DEADLINE + 1);
        pay(BOB, 3);
        if (!holderKeepsIt) expectError("NotHolderOrDelegate(uint256,address)", abi.encode(3, DELEGATE));
        submit(DELEGATE, 3, URL);
    }

    function testAFailedVerificationCanBePaidAgain() external {
        submit(ALICE, 1, URL);
        report(ORACLE, 1, 1, OTHER_HASH);
        pay(ALICE, 1);
        assertState(1, VerificationState.Paid);
    }

    function testAnOpenWindowCannotBePaidTwice() external {
        VM.warp(DEADLINE);
        expectError("CannotPay(uint256,uint8)", abi.encode(1, VerificationState.Paid));
        pay(ALICE, 1);
        submit(ALICE, 1, URL);
        expectError("CannotPay(uint256,uint8)", abi.encode(1, VerificationState.Pending));
        pay(ALICE, 1);
    }

    function testAnIdListedTwiceReverts() external {
        uint256[] memory twice = new uint256[](2);
        (twice[0], twice[1]) = (2, 2);
        expectError("CannotPay(uint256,uint8)", abi.encode(2, VerificationState.Paid));
        VM.prank(ALICE);
        router.extendVerification{value: 2 * VERIFICATION_FEE}(twice, new uint16[](2));
    }

    function testNobodyCanPayToReopenAVerifiedToken() external {
        submit(ALICE, 1, URL);
        report(ORACLE, 1, 1, HASH);
        VM.warp(START + 365 days);
        expectError("NotHolder(uint256,address)", abi.encode(1, BOB));
        pay(BOB, 1);
        expectError("CannotPay(uint256,uint8)", abi.encode(1, VerificationState.Verified));
        pay(ALICE, 1);
        assertState(1, VerificationState.Verified);
    }

    function testATokenThatDoesNotExistCannotBePaidFor() external {
        expectError("ProofNotFound(uint256)", abi.encode(3));
        pay(ALICE, 3);
        remove(ALICE, 2);
        expectError("NotHolder(uint256,address)", abi.encode(2, ALICE));
        pay(ALICE, 2);
    }

    function testMoreThanThePriceReverts() external {
        expectError("WrongPayment(uint256,uint256)", abi.encode(VERIFICATION_FEE, VERIFICATION_FEE + 1));
        VM.prank(ALICE);
        router.extendVerification{value: VERIFICATION_FEE + 1}(ids(2), storageTypes(0));
    }

    function testBadListsRevert() external {
        expectError("EmptyBatch()");
        router.extendVerification(new uint256[](0), new uint16[](0));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 0));
        router.extendVerification(ids(2), new uint16[](0));
    }
}
