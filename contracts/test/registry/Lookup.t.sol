// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

contract LookupTest is Fixture {
    function testAnUnknownHashOrIdIsNotFound() external {
        VM.assertFalse(registry.get(HASH));
        VM.assertEq(registry.getProofIdByHash(HASH), 0);
        expectError("ProofNotFound(uint256)", abi.encode(0));
        registry.getProof(0);
        expectError("ProofNotFound(uint256)", abi.encode(1));
        router.getVerification(1);
    }

    function testAnAddedTokenLeadsThenTheEarliestLiveOne() external {
        certify(BOB, HASH);
        certify(ALICE, HASH);
        add(HASH, ALICE);
        VM.assertEq(registry.getProofIdByHash(HASH), 3);
        remove(ALICE, 3);
        VM.assertEq(registry.getProofIdByHash(HASH), 1);
        remove(BOB, 1);
        VM.assertEq(registry.getProofIdByHash(HASH), 2);
    }

    function testDeletedCopiesMakeALookupNoDearer() external {
        certify(BOB, HASH);
        certify(BOB, HASH);
        remove(BOB, 1);
        uint256 withOneDeleted = lookupGas();
        for (uint256 id = 2; id < 200; ++id) {
            certify(BOB, HASH);
            remove(BOB, id);
        }
        VM.assertEq(registry.getProofIdByHash(HASH), 200);
        VM.assertLt(lookupGas(), withOneDeleted + 100);
    }

    function lookupGas() private view returns (uint256) {
        uint256 before = gasleft();
        registry.get(HASH);
        registry.getProofIdByHash(HASH);
        return before - gasleft();
    }
}
