// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

contract PauseTest is Fixture {
    function setUp() public override {
        super.setUp();
        certifyAndPay(ALICE);
        certify(ALICE, OTHER_HASH);
        VM.prank(ADMIN);
        router.pause();
    }

    function testStopsMintsAndPayments() external {
        expectError("EnforcedPause()");
        certify(ALICE, HASH);
        expectError("EnforcedPause()");
        VM.prank(ALICE);
        router.mintProofToken{value: MINT_FEE}(HASH);
        expectError("EnforcedPause()");
        add(HASH, ALICE);
        expectError("EnforcedPause()");
        pay(ALICE, 2);
    }

    function testStopsNothingElse() external {
        submit(DELEGATE, 1, URL);
        report(ORACLE, 1, 1, HASH);
        transfer(ALICE, BOB, 1);
        remove(ALICE, 2);
        VM.prank(ALICE);
        registry.revokeProof(1, "");
        assertState(1, VerificationState.Verified);
        VM.assertEq(registry.totalSupply(), 1);
    }

    function testUnpausingLetsMintsResume() external {
        VM.prank(ADMIN);
        router.unpause();
        certify(BOB, HASH);
        VM.assertEq(registry.ownerOf(3), BOB);
    }

    function testRepeatingEitherReverts() external {
        VM.startPrank(ADMIN);
        expectError("EnforcedPause()");
        router.pause();
        router.unpause();
        expectError("ExpectedPause()");
        router.unpause();
    }
}
