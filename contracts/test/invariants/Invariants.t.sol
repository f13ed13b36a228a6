// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Proof, VerificationState} from "../../src/Types.sol";
import {VM} from "../support/Vm.sol";
import {Handler} from "./Handler.sol";

contract InvariantsTest is Handler {
    struct FuzzSelector {
        address addr;
        bytes4[] selectors;
    }

    function setUp() public override {
        super.setUp();
        VM.deal(ISSUER, 100 ether);
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(this);
    }

    function targetSelectors() external view returns (FuzzSelector[] memory targets) {
        bytes4[8] memory actions = [
            this.certifySome.selector,
            this.addOne.selector,
            this.transferOne.selector,
            this.deleteOne.selector,
            this.deleteLeader.selector,
            this.advance.selector,
            this.wait.selector,
            this.withdrawSome.selector
        ];
        targets = new FuzzSelector[](1);
        targets[0] = FuzzSelector({addr: address(this), selectors: new bytes4[](actions.length)});
        for (uint256 i = 0; i < actions.length; ++i) targets[0].selectors[i] = actions[i];
    }

    /// One function, because forge runs the whole campaign anew for each.
    function invariantAllHold() external view {
        checkBalancesAndOwnerListsAgree();
        checkTheRouterHoldsFeesLessWithdrawals();
        checkVerifiedIsFinalAndFollowsOnlyAMatch();
        checkALookupFindsTheLeader();
    }

    /// Runs once at the end of each sequence, because reading every proof whole is slow.
    function afterInvariant() external view {
        for (uint256 id = 1; id <= expected.length; ++id) {
            Proof memory proof = registry.getProof(id);
            Expected storage token = expected[id - 1];
            VM.assertEq(proof.hash, token.hash);
            VM.assertEq(proof.timestamp, token.timestamp);
            VM.assertEq(proof.issuer, token.issuer);
            VM.assertEq(proof.owner, token.holder);
            VM.assertEq(router.getVerification(id).delegate, token.delegate);
        }
    }

    function checkBalancesAndOwnerListsAgree() private view {
        bool[] memory listed = new bool[](expected.length + 1);
        uint256 total = 0;
        for (uint256 h = 0; h < holders.length; ++h) {
            uint256 balance = registry.balanceOf(holders[h]);
            total += balance;
            for (uint256 i = 0; i < balance; ++i) {
                uint256 id = registry.tokenOfOwnerByIndex(holders[h], i);
                VM.assertEq(expected[id - 1].holder, holders[h]);
                VM.assertFalse(listed[id]);
                listed[id] = true;
            }
        }
        for (uint256 id = 1; id <= expected.length; ++id)
            VM.assertEq(listed[id], expected[id - 1].holder != address(0));
        VM.assertEq(registry.totalSupply(), total);
    }

    function checkTheRouterHoldsFeesLessWithdrawals() private view {
        VM.assertEq(address(router).balance, feesPaid - feesWithdrawn);
        VM.assertEq(ADMIN.balance, feesWithdrawn);
    }

    function checkVerifiedIsFinalAndFollowsOnlyAMatch() private view {
        for (uint256 id = 1; id <= expected.length; ++id)
            VM.assertEq(
                router.verificationState(id) == VerificationState.Verified,
                expected[id - 1].verified
            );
    }

    function checkALookupFindsTheLeader() private view {
        for (uint256 i = 0; i < HASH_COUNT; ++i) {
            uint256 leader = leaderOf(hashNumber(i));
            VM.assertEq(registry.getProofIdByHash(hashNumber(i)), leader);
            VM.assertEq(registry.get(hashNumber(i)), leader != 0);
        }
    }
}
