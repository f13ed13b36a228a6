// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Events} from "../../src/Events.sol";
import {ProofInput} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

contract SupersedeTest is Fixture {
    function setUp() public override {
        super.setUp();
        certifyTo(ALICE, HASH, BOB);
    }

    function testTheIssuerLinksTheVersionsBothWays() external {
        VM.expectEmit(address(registry));
        emit Events.ProofSuperseded(1, 2);
        VM.expectEmit(address(registry));
        emit IERC4906.MetadataUpdate(1);
        supersede(ALICE, 1);
        VM.assertEq(registry.getProof(1).next, 2);
        VM.assertEq(registry.getProof(2).prev, 1);
    }

    function testTheHolderCannotSupersede() external {
        expectError("NotIssuer(uint256,address)", abi.encode(1, BOB));
        supersede(BOB, 1);
    }

    function testAProofIsSupersededOnceEvenIfItsSuccessorIsDeleted() external {
        supersede(ALICE, 1);
        remove(ALICE, 2);
        expectError("AlreadySuperseded(uint256,uint256)", abi.encode(1, 2));
        supersede(ALICE, 1);
    }

    function testADeletedProofCanBeSuperseded() external {
        remove(BOB, 1);
        supersede(ALICE, 1);
        VM.assertEq(registry.getProof(1).next, 2);
    }

    function testAProofCannotSupersedeItself() external {
        expectError("ProofNotFound(uint256)", abi.encode(2));
        supersede(ALICE, 2);
    }

    function testAHugeIdDoesNotPassForASmallOne() external {
        expectError("ProofNotFound(uint256)", abi.encode(2 ** 32 + 1));
        supersede(ALICE, 2 ** 32 + 1);
    }

    function supersede(address issuer, uint256 id) private {
        ProofInput memory input;
        (input.hash, input.prev) = (OTHER_HASH, id);
        mintInput(issuer, input);
    }
}
