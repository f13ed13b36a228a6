// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {BatchAnchor} from "../../src/BatchAnchor.sol";
import {Proof, Verification} from "../../src/Types.sol";
import {VM} from "../support/Vm.sol";
import {AdminActions} from "./AdminActions.sol";
import {TokenActions} from "./TokenActions.sol";
import {VerificationActions} from "./VerificationActions.sol";

/// `npm run test:contracts` fails if a function that changes state is named by none of the actions.
contract InvariantsTest is TokenActions, VerificationActions, AdminActions {
    struct FuzzSelector {
        address addr;
        bytes4[] selectors;
    }

    function setUp() public override {
        super.setUp();
        anchor = BatchAnchor(deployReleased("BatchAnchor", abi.encode(registry)));
        has[ADMIN_ROLE][ADMIN] =
            has[ISSUER_ROLE][ISSUER] = has[CONFIRMER_ROLE][BOB] = has[ANCHOR_ROLE][ALICE] = true;
        grant(CONFIRMER_ROLE, BOB);
        grant(ANCHOR_ROLE, ALICE);
        for (uint256 i = 0; i < people.length; ++i) {
            VM.deal(people[i], 100 ether);
            grant(ORACLE_ROLE, people[i]);
            has[ORACLE_ROLE][people[i]] = true;
        }
        setThreshold(2);
        threshold = 2;
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(this);
    }

    function targetSelectors() external view returns (FuzzSelector[] memory targets) {
        bytes4[21] memory actions = [
            this.certifySome.selector,
            this.mintVersion.selector,
            this.mintBare.selector,
            this.addOne.selector,
            this.intrude.selector,
            this.transferOne.selector,
            this.approveOne.selector,
            this.deleteOne.selector,
            this.revokeOne.selector,
            this.editOne.selector,
            this.confirmOne.selector,
            this.advance.selector,
            this.reportOnAll.selector,
            this.delegateOne.selector,
            this.settleSome.selector,
            this.wait.selector,
            this.changeThreshold.selector,
            this.changeSettings.selector,
            this.withdrawSome.selector,
            this.changeRole.selector,
            this.useAnchor.selector
        ];
        targets = new FuzzSelector[](1);
        targets[0] = FuzzSelector({addr: address(this), selectors: new bytes4[](actions.length)});
        for (uint256 i = 0; i < actions.length; ++i) targets[0].selectors[i] = actions[i];
    }

    /// One function, because forge runs the whole campaign anew for each.
    function invariantAllHold() external view {
        VM.assertEq(address(router).balance, fees);
        for (uint256 i = 0; i < HASH_COUNT; ++i) checkLookup(hashNumber(i));
        for (uint256 id = 1; id <= minted; ++id)
            VM.assertEq(uint256(router.verificationState(id)), uint256(rounds[id].state));
    }

    /// Runs once at the end of each sequence, because reading everything whole is slow.
    function afterInvariant() external view {
        for (uint256 id = 1; id <= minted; ++id) {
            checkToken(id);
            checkRound(id);
        }
        checkHoldings();
        checkSettings();
        for (uint256 i = 0; i < HASH_COUNT; ++i) {
            (uint64 timestamp, , ) = anchor.getBatch(hashNumber(i));
            VM.assertEq(timestamp, anchoredAt[hashNumber(i)]);
            VM.assertEq(anchor.revokedAt(keccak256(abi.encode(hashNumber(i)))), revokedAt[hashNumber(i)]);
        }
    }

    function checkLookup(bytes32 hash) private view {
        uint256 leader = standingAdded(hash);
        for (uint256 id = 1; id <= minted && leader == 0; ++id) {
            if (tokens[id].hash == hash && tokens[id].holder != address(0)) leader = id;
        }
        VM.assertEq(registry.getProofIdByHash(hash), leader);
        VM.assertEq(registry.get(hash), leader != 0);
    }

    function checkToken(uint256 id) private view {
        (Proof memory proof, Expected storage token) = (registry.getProof(id), tokens[id]);
        VM.assertEq(proof.hash, token.hash);
        VM.assertEq(proof.timestamp, token.timestamp);
        VM.assertEq(proof.issuer, token.issuer);
        VM.assertEq(proof.owner, token.holder);
        VM.assertEq(proof.title, token.title);
        VM.assertEq(proof.next, token.next);
        VM.assertEq(proof.added, token.added);
        VM.assertEq(proof.revokedAt != 0, token.revoked);
        uint256 confirmations = 0;
        for (uint256 i = 0; i < people.length; ++i) if (token.confirmedBy[people[i]]) ++confirmations;
        VM.assertEq(registry.getProofConfirmationCount(id), confirmations);
        if (token.holder != address(0) && (token.titleEdited || id == 1))
            VM.assertEq(saysTitleEdited(id), token.titleEdited);
    }

    function checkRound(uint256 id) private view {
        (Verification memory verification, Round storage round) = (router.getVerification(id), rounds[id]);
        VM.assertEq(verification.delegate, round.delegate);
        VM.assertEq(verification.deadline, round.deadline);
        VM.assertEq(verification.round, round.number);
        VM.assertEq(verification.url, round.url);
        VM.assertEq(router.canSettle(id), isSettleable(id));
    }

    function checkHoldings() private view {
        bool[] memory listed = new bool[](minted + 1);
        uint256 total = 0;
        for (uint256 h = 0; h < people.length; ++h) {
            uint256 balance = registry.balanceOf(people[h]);
            total += balance;
            for (uint256 i = 0; i < balance; ++i) {
                uint256 id = registry.tokenOfOwnerByIndex(people[h], i);
                VM.assertEq(tokens[id].holder, people[h]);
                VM.assertFalse(listed[id]);
                listed[id] = true;
            }
        }
        for (uint256 id = 1; id <= minted; ++id) VM.assertEq(listed[id], tokens[id].holder != address(0));
        VM.assertEq(registry.totalSupply(), total);
    }

    function checkSettings() private view {
        VM.assertEq(router.MINT_PRICE(), mintPrice);
        VM.assertEq(router.VERIFICATION_PRICE(), verificationPrice);
        VM.assertEq(router.verificationWindow(), window);
        VM.assertEq(router.oracleThreshold(), threshold);
        VM.assertEq(router.paused(), paused);
        VM.assertEq(registry.confirmationQuorum(), quorum);
        for (uint256 i = 0; i < people.length; ++i) {
            for (uint256 r = 0; r < roles.length; ++r)
                VM.assertEq(registry.hasRole(roles[r], people[i]), has[roles[r]][people[i]]);
        }
    }
}
