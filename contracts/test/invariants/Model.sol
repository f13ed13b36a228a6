// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {BatchAnchor} from "../../src/BatchAnchor.sol";
import {VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

/// A plain record of what should be true. Each action works out from it whether a call must succeed, makes the
/// call either way, and updates it. Nothing here is packed, linked or worked out late.
abstract contract Model is Fixture {
    struct Expected {
        bytes32 hash;
        uint256 timestamp;
        address issuer;
        address holder;
        address approved;
        string title;
        bool titleEdited;
        bool added;
        bool revoked;
        uint256 next;
        mapping(address => bool) confirmedBy;
    }

    struct Round {
        VerificationState state;
        bool settled;
        address delegate;
        bool holderChoseDelegate;
        uint256 deadline;
        uint32 number;
        string url;
        uint256 replacements;
        uint256 matches;
        uint256 mismatches;
        uint256 paidWindow;
        uint256 paidThreshold;
        uint256 lowestThreshold;
        mapping(address => uint32) lastReported;
    }

    uint256 internal constant HASH_COUNT = 3;
    bytes32 internal constant ANCHOR_ROLE = keccak256("ANCHOR_ROLE");

    BatchAnchor internal anchor;
    address[4] internal people = [ALICE, BOB, ISSUER, ADMIN];
    bytes32[5] internal roles = [ADMIN_ROLE, ISSUER_ROLE, CONFIRMER_ROLE, ORACLE_ROLE, ANCHOR_ROLE];

    uint256 internal minted;
    mapping(uint256 id => Expected) internal tokens;
    mapping(uint256 id => Round) internal rounds;
    mapping(bytes32 role => mapping(address => bool)) internal has;
    mapping(address holder => mapping(address operator => bool)) internal operates;
    uint256 internal mintPrice = MINT_FEE;
    uint256 internal verificationPrice = VERIFICATION_FEE;
    uint256 internal window = 14 days;
    uint256 internal threshold = 1;
    bool internal paused;
    uint256 internal fees;

    uint256 private _dice;

    error Unexpected(bytes4 selector, bool succeeded, bytes answer);
    error AnnouncedDeleted(uint256 id);

    modifier seeded(uint256 seed) {
        _dice = uint256(keccak256(abi.encode(seed, _dice)));
        _;
    }

    /// Makes a call, and holds its success against the model's word.
    function attempt(
        bool allowed,
        address sender,
        address target,
        uint256 value,
        bytes memory data
    ) internal returns (bool succeeded) {
        VM.recordLogs();
        VM.prank(sender);
        bytes memory answer;
        // solhint-disable-next-line avoid-low-level-calls
        (succeeded, answer) = target.call{value: value}(data);
        if (succeeded != allowed) revert Unexpected(bytes4(data), succeeded, answer);
        if (succeeded) fees += value;
        uint256[] memory updated = announced();
        for (uint256 i = 0; i < updated.length; ++i)
            if (tokens[updated[i]].holder == address(0)) revert AnnouncedDeleted(updated[i]);
    }

    function onRegistry(bool allowed, address sender, bytes memory data) internal returns (bool) {
        return attempt(allowed, sender, address(registry), 0, data);
    }

    function onRouter(bool allowed, address sender, bytes memory data) internal returns (bool) {
        return attempt(allowed, sender, address(router), 0, data);
    }

    function roll(uint256 sides) internal returns (uint256) {
        _dice = uint256(keccak256(abi.encode(_dice)));
        return _dice % sides;
    }

    function anyone() internal returns (address) {
        return people[roll(people.length)];
    }

    /// Mostly the one who may, so that sequences get somewhere.
    function usually(address who) internal returns (address) {
        return who == address(0) || roll(6) == 0 ? anyone() : who;
    }

    /// Now and then one that was never minted.
    function anyId() internal returns (uint256) {
        return roll(minted + 1) + 1;
    }

    function anyHash() internal returns (bytes32) {
        return hashNumber(roll(HASH_COUNT));
    }

    function anyTitle() internal returns (string memory) {
        return
            [
                "",
                TITLE,
                "Exactly thirty-one bytes long..",
                "A title that takes more than one slot of storage"
            ][roll(4)];
    }

    function expectToken(bytes32 hash, string memory title, address issuer, address holder) internal {
        Expected storage token = tokens[++minted];
        (token.hash, token.title, token.issuer, token.holder, token.timestamp) = (
            hash,
            title,
            issuer,
            holder,
            block.timestamp
        );
    }

    function expectWindow(uint256 id) internal {
        Round storage round = rounds[id];
        (round.state, round.deadline, round.paidWindow) = (
            VerificationState.Paid,
            block.timestamp + window,
            window
        );
        (round.paidThreshold, round.lowestThreshold, round.settled) = (threshold, threshold, false);
    }

    function standingAdded(bytes32 hash) internal view returns (uint256) {
        for (uint256 id = 1; id <= minted; ++id) {
            Expected storage token = tokens[id];
            if (token.hash == hash && token.added && !token.revoked && token.holder != address(0)) return id;
        }
        return 0;
    }

    function isOpen(Round storage round) internal view returns (bool) {
        return round.state == VerificationState.Paid || round.state == VerificationState.Pending;
    }

    function hashNumber(uint256 number) internal pure returns (bytes32) {
        return keccak256(abi.encode(number));
    }
}
