// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {VerificationState} from "../../src/Types.sol";
import {ids, mimeTypes, storageTypes, texts} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";
import {MintActions} from "./MintActions.sol";

abstract contract VerificationActions is MintActions {
    /// Takes a token a few steps on. Now and then a step is not the one that is due.
    function advance(uint256 seed) external seeded(seed) {
        uint256 id = anyId();
        for (uint256 steps = roll(4) + 1; steps > 0; --steps) {
            VerificationState state = roll(5) == 0 ? VerificationState(roll(3)) : rounds[id].state;
            if (state == VerificationState.Paid) submitFile(id);
            else if (state == VerificationState.Pending) reportOn(id);
            else payFor(id);
        }
    }

    function reportOnAll(uint256 seed) external seeded(seed) {
        for (uint256 id = 1; id <= minted; ++id) {
            if (rounds[id].state == VerificationState.Paid && roll(2) == 0) submitFile(id);
            if (rounds[id].state == VerificationState.Pending) reportOn(id);
        }
    }

    function delegateOne(uint256 seed) external seeded(seed) {
        (uint256 id, address delegate) = (anyId(), roll(4) == 0 ? address(0) : anyone());
        address sender = usually(tokens[id].holder);
        if (
            onRouter(
                sender == tokens[id].holder,
                sender,
                abi.encodeCall(router.setDelegate, (ids(id), delegate))
            )
        ) (rounds[id].delegate, rounds[id].holderChoseDelegate) = (delegate, true);
    }

    function settleSome(uint256 seed) external seeded(seed) {
        for (uint256 id = anyId(); id <= minted + 1; ++id) {
            if (onRouter(isSettleable(id), anyone(), abi.encodeCall(router.settle, (id))))
                (rounds[id].state, rounds[id].settled) = (VerificationState.Verified, true);
        }
    }

    function wait(uint256 seed) external seeded(seed) {
        uint256 deadline = rounds[anyId()].deadline;
        bool toTheEdge = deadline > block.timestamp && roll(2) == 0;
        VM.warp(toTheEdge ? deadline + roll(2) : block.timestamp + roll(3 days));
        for (uint256 id = 1; id <= minted; ++id) {
            Round storage round = rounds[id];
            if (!isOpen(round) || block.timestamp <= round.deadline) continue;
            bool matched =
                round.state == VerificationState.Pending &&
                    round.matches >= round.lowestThreshold &&
                    round.matches > round.mismatches;
            round.state = matched ? VerificationState.Verified : VerificationState.Expired;
        }
    }

    function isSettleable(uint256 id) internal view returns (bool) {
        Round storage round = rounds[id];
        if (round.state == VerificationState.Verified) return !round.settled;
        return round.state == VerificationState.Pending && round.matches >= threshold;
    }

    function payFor(uint256 id) private {
        Round storage round = rounds[id];
        (address payer, bool names) = (usually(tokens[id].holder), roll(3) == 0);
        bool allowed =
            payer == tokens[id].holder && !isOpen(round) && round.state != VerificationState.Verified;
        bytes memory data =
            names
                ? abi.encodeCall(router.requestVerification, (ids(id), storageTypes(0), DELEGATE))
                : abi.encodeCall(router.extendVerification, (ids(id), storageTypes(0)));
        if (!buy(allowed, payer, verificationPrice, data)) return;
        expectWindow(id);
        if (names) (round.delegate, round.holderChoseDelegate) = (DELEGATE, true);
        if (!round.holderChoseDelegate) round.delegate = address(0);
    }

    function submitFile(uint256 id) private {
        (Round storage round, address holder) = (rounds[id], tokens[id].holder);
        (address sender, string memory url) = (
            usually(roll(2) == 0 ? holder : DELEGATE),
            roll(2) == 0 ? URL : OTHER_URL
        );
        bool first = round.state == VerificationState.Paid && (sender == holder || sender == round.delegate);
        bool replaces =
            round.state == VerificationState.Pending &&
                sender == holder &&
                round.replacements < 5 &&
                !Strings.equal(url, round.url);
        bytes memory data = abi.encodeCall(
            router.verifyHashFileUrl,
            (ids(id), texts(url), storageTypes(0), mimeTypes(1))
        );
        if (!onRouter(first || replaces, sender, data)) return;
        round.deadline = Math.max(round.deadline, block.timestamp + Math.max(window, round.paidWindow));
        round.state = VerificationState.Pending;
        round.url = url;
        round.matches = round.mismatches = 0;
        round.replacements = replaces ? round.replacements + 1 : 0;
        ++round.number;
    }

    function reportOn(uint256 id) private {
        (Round storage round, address oracle, bool matching) = (rounds[id], anyone(), roll(3) != 0);
        (bool current, bytes memory data) = reportData(id, matching ? tokens[id].hash : HASH);
        bool allowed =
            has[ORACLE_ROLE][oracle] &&
                round.state == VerificationState.Pending &&
                round.lastReported[oracle] != round.number;
        if (!onRouter(allowed && current, oracle, data)) return;
        round.lastReported[oracle] = round.number;
        if (matching) ++round.matches;
        else ++round.mismatches;
        if (round.matches >= threshold) (round.state, round.settled) = (VerificationState.Verified, true);
        else if (round.mismatches >= Math.max(threshold, round.paidThreshold))
            round.state = VerificationState.Failed;
    }

    /// `current` is whether it names the token's own round and id.
    function reportData(uint256 id, bytes32 observed) private returns (bool current, bytes memory data) {
        Round storage round = rounds[id];
        uint32 number = roll(8) == 0 ? round.number + 1 : round.number;
        current = number == round.number;
        if (roll(2) == 0) return (current, abi.encodeCall(router.reportVerification, (id, number, observed)));
        string memory url = roll(4) == 0 ? URL : round.url;
        return (
            current && Strings.equal(url, round.url),
            abi.encodeCall(router.reportFile, (id, number, url, observed))
        );
    }
}
