// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ProofInput} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {texts, words} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract RolesTest is Fixture {
    function testAnAdminGrantsARoleToAList() external {
        address[] memory accounts = new address[](3);
        (accounts[0], accounts[1], accounts[2]) = (ALICE, BOB, ALICE);
        expectMissingRole(address(this), ADMIN_ROLE);
        registry.batchGrantRole(ORACLE_ROLE, accounts);
        VM.prank(ADMIN);
        registry.batchGrantRole(ORACLE_ROLE, accounts);
        VM.assertTrue(registry.hasRole(ORACLE_ROLE, ALICE));
        VM.assertTrue(registry.hasRole(ORACLE_ROLE, BOB));
    }

    function testTheLastAdminCannotLeave() external {
        grant(ADMIN_ROLE, ADMIN);
        VM.startPrank(ADMIN);
        expectError("ZeroAddress()");
        registry.grantRole(ADMIN_ROLE, address(0));
        expectError("LastAdmin(address)", abi.encode(ADMIN));
        registry.renounceRole(ADMIN_ROLE, ADMIN);
        expectError("LastAdmin(address)", abi.encode(ADMIN));
        registry.revokeRole(ADMIN_ROLE, ADMIN);
    }

    function testAnAdminWhoHandsOverIsOutOfTheRouterToo() external {
        grant(ADMIN_ROLE, BOB);
        VM.startPrank(ADMIN);
        registry.revokeRole(ADMIN_ROLE, ALICE);
        expectError("AccessControlBadConfirmation()");
        registry.renounceRole(ADMIN_ROLE, BOB);
        registry.renounceRole(ADMIN_ROLE, ADMIN);
        expectMissingRole(ADMIN, ADMIN_ROLE);
        router.pause();
    }

    function testNotEvenAnAdminMayCallWhatTheContractsKeepForEachOther() external {
        bytes memory caller = abi.encode(ADMIN);
        VM.startPrank(ADMIN);
        expectError("NotRouter(address)", caller);
        registry.mintTitled(1, ALICE, ALICE, words(HASH), texts(""));
        expectError("NotRouter(address)", caller);
        registry.mintDescribed(1, ALICE, ALICE, new ProofInput[](1));
        expectError("NotRouter(address)", caller);
        registry.notifyReceiver(ALICE, ALICE, 1, 1);
        expectError("NotRouter(address)", caller);
        registry.setTitle(1, "");
        expectError("NotRouter(address)", caller);
        registry.announceMetadataUpdate(1);
        expectError("NotRegistry(address)", caller);
        router.takeId();
    }
}
