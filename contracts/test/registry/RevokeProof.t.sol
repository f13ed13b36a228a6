// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Events} from "../../src/Events.sol";
import {Fixture} from "../support/Fixture.sol";
import {textOfLength} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract RevokeProofTest is Fixture {
    function setUp() public override {
        super.setUp();
        certify(ALICE, HASH);
        transfer(ALICE, BOB, 1);
    }

    function testTheIssuerRevokesOnceWithAReason() external {
        VM.warp(START + 5);
        VM.expectEmit(address(registry));
        emit Events.ProofRevoked(1, "Issued in error");
        VM.expectEmit(address(registry));
        emit IERC4906.MetadataUpdate(1);
        revoke(ALICE, 1, "Issued in error");
        VM.assertEq(registry.getProof(1).revokedAt, START + 5);
        VM.assertEq(registry.getProof(1).revocationReason, "Issued in error");
        expectError("AlreadyRevoked(uint256)", abi.encode(1));
        revoke(ALICE, 1, "");
    }

    function testNeitherTheHolderNorAnAdminRevokes() external {
        expectError("NotIssuer(uint256,address)", abi.encode(1, BOB));
        revoke(BOB, 1, "");
        expectError("NotIssuer(uint256,address)", abi.encode(1, ADMIN));
        revoke(ADMIN, 1, "");
    }

    function testADeletionDoesNotHideARevocation() external {
        revoke(ALICE, 1, "");
        remove(BOB, 1);
        VM.assertEq(registry.getProof(1).revokedAt, START);
    }

    function testADeletionDoesNotPreventARevocation() external {
        remove(BOB, 1);
        revoke(ALICE, 1, "");
        VM.assertEq(registry.getProof(1).revokedAt, START);
    }

    function testAnUnknownIdReverts() external {
        expectError("ProofNotFound(uint256)", abi.encode(2));
        revoke(ALICE, 2, "");
    }

    function testAReasonFitsUpToItsLimitAndNoFurther() external {
        expectError("ReasonTooLong(uint256,uint256)", abi.encode(1025, 1024));
        revoke(ALICE, 1, textOfLength(1025));
        revoke(ALICE, 1, textOfLength(1024));
    }

    function revoke(address account, uint256 id, string memory reason) private {
        VM.prank(account);
        registry.revokeProof(id, reason);
    }
}
