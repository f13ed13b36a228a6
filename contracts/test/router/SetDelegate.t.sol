// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Events} from "../../src/Events.sol";
import {VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {ids} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract SetDelegateTest is Fixture {
    function setUp() public override {
        super.setUp();
        certifyAndPay(ALICE);
    }

    function testATransferClearsTheDelegate() external {
        transfer(ALICE, BOB, 1);
        assertDelegateIsOut();
    }

    function testTheDelegateStaysClearedWhenTheTokenComesBack() external {
        transfer(ALICE, BOB, 1);
        transfer(BOB, ALICE, 1);
        assertDelegateIsOut();
    }

    function testADeletionClearsTheDelegate() external {
        remove(ALICE, 1);
        assertDelegateIsOut();
    }

    function testTheHolderClearsTheDelegate() external {
        VM.prank(ALICE);
        router.setDelegate(ids(1), address(0));
        assertDelegateIsOut();
    }

    function testANewHolderNamesADelegateForTheOpenWindow() external {
        transfer(ALICE, BOB, 1);
        VM.expectEmit(address(router));
        emit Events.DelegateSet(1, DELEGATE);
        VM.prank(BOB);
        router.setDelegate(ids(1), DELEGATE);
        submit(DELEGATE, 1, URL);
        assertState(1, VerificationState.Pending);
    }

    function testADelegateCannotNameAnother() external {
        expectError("NotHolder(uint256,address)", abi.encode(1, DELEGATE));
        VM.prank(DELEGATE);
        router.setDelegate(ids(1), BOB);
    }

    function testAnEmptyBatchReverts() external {
        expectError("EmptyBatch()");
        router.setDelegate(new uint256[](0), BOB);
    }

    function assertDelegateIsOut() private {
        VM.assertEq(router.getVerification(1).delegate, address(0));
        expectError("NotHolderOrDelegate(uint256,address)", abi.encode(1, DELEGATE));
        submit(DELEGATE, 1, URL);
    }
}
