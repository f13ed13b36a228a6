// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Events} from "../../src/Events.sol";
import {Fixture} from "../support/Fixture.sol";
import {flags, ids, storageTypes, texts, words} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract SettingsTest is Fixture {
    function testNewPricesAndWindowLeaveAnOpenWindowAlone() external {
        certifyAndPay(ALICE);
        VM.startPrank(ADMIN);
        VM.expectEmit(address(router));
        emit Events.PricesChanged(0, 7);
        router.setPrices(0, 7);
        VM.expectEmit(address(router));
        emit Events.WindowChanged(60);
        router.setWindow(60);
        router.createProofs(words(HASH), texts(TITLE), flags(false), storageTypes(0), BOB, address(0));
        VM.stopPrank();
        VM.prank(BOB);
        router.extendVerification{value: 7}(ids(2), storageTypes(0));

        VM.assertEq(router.MINT_PRICE(), 0);
        VM.assertEq(router.VERIFICATION_PRICE(), 7);
        VM.assertEq(router.getVerification(1).deadline, DEADLINE);
        VM.assertEq(router.getVerification(2).deadline, START + 60);
    }

    function testValuesOutOfRangeRevert() external {
        VM.startPrank(ADMIN);
        expectError("PriceTooHigh(uint256,uint256)", abi.encode(2 ** 80, 2 ** 80 - 1));
        router.setPrices(2 ** 80, 0);
        expectError("PriceTooHigh(uint256,uint256)", abi.encode(2 ** 80, 2 ** 80 - 1));
        router.setPrices(0, 2 ** 80);
        expectError("InvalidWindow(uint32,uint32)", abi.encode(0, 365 days));
        router.setWindow(0);
        expectError("InvalidWindow(uint32,uint32)", abi.encode(365 days + 1, 365 days));
        router.setWindow(365 days + 1);
        expectError("InvalidThreshold(uint16)", abi.encode(0));
        router.setOracleThreshold(0);
    }

    function testOnlyAnAdminChangesSettings() external {
        VM.startPrank(ALICE);
        expectMissingRole(ALICE, ADMIN_ROLE);
        router.setPrices(0, 0);
        expectMissingRole(ALICE, ADMIN_ROLE);
        router.setWindow(1);
        expectMissingRole(ALICE, ADMIN_ROLE);
        router.setOracleThreshold(1);
        expectMissingRole(ALICE, ADMIN_ROLE);
        router.pause();
        expectMissingRole(ALICE, ADMIN_ROLE);
        router.unpause();
    }
}
