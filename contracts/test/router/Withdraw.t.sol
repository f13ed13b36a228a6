// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Events} from "../../src/Events.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

contract WithdrawTest is Fixture {
    function setUp() public override {
        super.setUp();
        certify(ALICE, HASH);
    }

    function testAnAdminWithdrawsPartOfTheFees() external {
        VM.expectEmit(address(router));
        emit Events.FeesWithdrawn(ISSUER, 400);
        withdraw(ADMIN, ISSUER, 400);
        VM.assertEq(ISSUER.balance, 400);
        VM.assertEq(address(router).balance, MINT_FEE - 400);
    }

    function testNobodyElseWithdraws() external {
        expectMissingRole(ALICE, ADMIN_ROLE);
        withdraw(ALICE, ALICE, 1);
    }

    function testMoreThanTheFeesReverts() external {
        expectError("InsufficientFees(uint256,uint256)", abi.encode(MINT_FEE, MINT_FEE + 1));
        withdraw(ADMIN, ADMIN, MINT_FEE + 1);
    }

    function testTheZeroAddressReverts() external {
        expectError("ZeroAddress()");
        withdraw(ADMIN, address(0), 1);
    }

    function testARecipientThatRefusesReverts() external {
        expectError("WithdrawalRefused(address)", abi.encode(registry));
        withdraw(ADMIN, address(registry), 1);
    }

    function withdraw(address caller, address to, uint256 amount) private {
        VM.prank(caller);
        router.withdraw(to, amount);
    }
}
