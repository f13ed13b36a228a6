// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {MAX_REPLACEMENTS, ROLE_ORACLE, STORAGE_ARWEAVE} from "../Constants.sol";
import {
    AlreadyReported,
    CannotPay,
    CannotReport,
    CannotSettle,
    CannotSubmit,
    NotHolder,
    NotHolderOrDelegate,
    TooManyReplacements,
    UnsupportedStorageType,
    WindowClosed,
    WrongFile,
    WrongRound
} from "../Errors.sol";
import {Events} from "../Events.sol";
import {ArweaveId} from "../libraries/ArweaveId.sol";
import {requireItems, requireLength, requireRole} from "../libraries/Checks.sol";
import {Verification, VerificationState} from "../Types.sol";
import {RouterSettings} from "./RouterSettings.sol";

/// The way from a paid window to a file that the oracles have matched to its token's hash.
abstract contract Verifications is RouterSettings {
    /// Paying writes only the first slot.
    struct Entry {
        address delegate;
        // Which holder chose the delegate, counted from 1. 0 is the issuer, who chose for the first holder.
        uint32 chosenBy;
        uint16 paidTerms;
        uint40 deadline;
        // Never Expired, which follows from the deadline.
        VerificationState state;
        uint32 round;
        uint32 mimeType;
        uint16 matches;
        uint16 mismatches;
        uint8 replacements;
        bytes32 arweaveId;
    }

    mapping(uint256 id => Entry) private _entries;
    mapping(uint256 id => mapping(uint32 round => mapping(address oracle => bool))) public hasReported;

    function setDelegate(uint256[] calldata ids, address delegateTo) public {
        requireItems(ids.length);
        for (uint256 i = 0; i < ids.length; ++i)
            _setDelegate(ids[i], delegateTo, uint32(_requireHolder(ids[i]) + 1));
    }

    function verifyHashFileUrl(
        uint256[] calldata ids,
        string[] calldata urls,
        uint16[] calldata storageTypes,
        uint32[] calldata mimeTypes
    ) external {
        requireItems(ids.length);
        requireLength(ids.length, urls.length);
        requireLength(ids.length, storageTypes.length);
        requireLength(ids.length, mimeTypes.length);
        for (uint256 i = 0; i < ids.length; ++i) {
            _requireArweave(storageTypes[i]);
            _submit(ids[i], urls[i], mimeTypes[i]);
        }
    }

    function reportFile(uint256 id, uint32 round, string calldata url, bytes32 observedHash) external {
        bytes32 submitted = _requireReporter(id, round).arweaveId;
        if (ArweaveId.parse(url) != submitted) revert WrongFile(id, ArweaveId.format(submitted), url);
        _count(id, round, observedHash);
    }

    function reportVerification(uint256 id, uint32 round, bytes32 observedHash) external {
        _requireReporter(id, round);
        _count(id, round, observedHash);
    }

    function settle(uint256 id) external {
        if (!canSettle(id)) revert CannotSettle(id);
        _settle(id, true);
    }

    function getVerification(uint256 id) external view returns (Verification memory) {
        Entry storage entry = _entries[id];
        (, uint48 transfers) = registry.custodyOf(id);
        return
            Verification({
                state: verificationState(id),
                round: entry.round,
                deadline: entry.deadline,
                delegate: _delegateOf(entry, transfers),
                url: entry.round == 0 ? "" : ArweaveId.format(entry.arweaveId),
                mimeType: entry.mimeType,
                storageType: STORAGE_ARWEAVE
            });
    }

    function verificationState(uint256 id) public view returns (VerificationState) {
        Entry storage entry = _entries[id];
        VerificationState state = entry.state;
        if (!_isOpen(state) || block.timestamp <= entry.deadline) return state;
        return
            state == VerificationState.Pending && _endedMatched(entry)
                ? VerificationState.Verified
                : VerificationState.Expired;
    }

    function canSettle(uint256 id) public view returns (bool) {
        Entry storage entry = _entries[id];
        if (entry.state != VerificationState.Pending) return false;
        return block.timestamp > entry.deadline ? _endedMatched(entry) : entry.matches >= oracleThreshold;
    }

    /// The caller has taken the fee.
    function _openWindow(uint256 id, uint16 storageType, address delegate, uint32 chosenBy) internal {
        _requireArweave(storageType);
        (uint40 deadline, uint16 terms, uint256 price) = (
            uint40(block.timestamp) + verificationWindow,
            _termsId,
            _verificationPrice
        );
        Entry storage entry = _entries[id];
        // Written side by side, the five cost one SSTORE.
        entry.delegate = delegate;
        entry.chosenBy = chosenBy;
        entry.paidTerms = terms;
        entry.deadline = deadline;
        entry.state = VerificationState.Paid;
        emit Events.VerificationPaid(id, msg.sender, price, deadline, storageType);
    }

    /// The same for a token that was minted earlier.
    function _reopenWindow(uint256 id, uint16 storageType) internal {
        uint48 transfers = _requireHolder(id);
        VerificationState state = verificationState(id);
        if (_isOpen(state) || state == VerificationState.Verified) revert CannotPay(id, state);
        Entry storage entry = _entries[id];
        _openWindow(id, storageType, entry.delegate, entry.chosenBy);
        // The issuer's delegate served the issuer's fee, and must not spend the holder's.
        if (entry.chosenBy == 0 && _delegateOf(entry, transfers) != address(0))
            _setDelegate(id, address(0), 0);
        registry.announceMetadataUpdate(id);
    }

    function _requireHolder(uint256 id) internal view returns (uint48) {
        (address holder, uint48 transfers) = registry.custodyOf(id);
        if (holder != msg.sender) revert NotHolder(id, msg.sender);
        return transfers;
    }

    function _setDelegate(uint256 id, address delegate, uint32 chosenBy) private {
        Entry storage entry = _entries[id];
        entry.delegate = delegate;
        entry.chosenBy = chosenBy;
        emit Events.DelegateSet(id, delegate);
    }

    function _submit(uint256 id, string calldata url, uint32 mimeType) private {
        Entry storage entry = _entries[id];
        (address holder, uint48 transfers) = registry.custodyOf(id);
        if (msg.sender != holder && msg.sender != _delegateOf(entry, transfers))
            revert NotHolderOrDelegate(id, msg.sender);
        VerificationState state = verificationState(id);
        if (state == VerificationState.Expired) revert WindowClosed(id, entry.deadline);
        // A delegate that could replace an id could also swap the right one for a wrong one.
        bool replaces = state == VerificationState.Pending && msg.sender == holder;
        if (state != VerificationState.Paid && !replaces) revert CannotSubmit(id, state);
        bytes32 arweaveId = ArweaveId.parse(url);
        if (replaces && arweaveId == entry.arweaveId) revert CannotSubmit(id, state);
        if (replaces && entry.replacements == MAX_REPLACEMENTS)
            revert TooManyReplacements(id, MAX_REPLACEMENTS);

        // The old deadline may come from a longer window that was in force in between.
        uint256 window = Math.max(verificationWindow, _terms[entry.paidTerms].window);
        entry.deadline = uint40(Math.max(entry.deadline, block.timestamp + window));
        entry.state = VerificationState.Pending;
        entry.arweaveId = arweaveId;
        entry.replacements = replaces ? entry.replacements + 1 : 0;
        ++entry.round;
        entry.mimeType = mimeType;
        entry.matches = 0;
        entry.mismatches = 0;
        emit Events.FileSubmitted(id, entry.round, msg.sender, url, mimeType, entry.deadline);
        registry.announceMetadataUpdate(id);
    }

    function _count(uint256 id, uint32 round, bytes32 observedHash) private {
        Entry storage entry = _entries[id];
        hasReported[id][round][msg.sender] = true;
        (uint16 matches, uint16 mismatches) = (entry.matches, entry.mismatches);
        if (observedHash == registry.hashOf(id)) ++matches;
        else ++mismatches;
        emit Events.VerificationReported(id, round, msg.sender, observedHash);

        // The matches come first: after the threshold is lowered, there may be enough before this report.
        uint16 threshold = oracleThreshold;
        if (matches >= threshold) _settle(id, true);
        else if (mismatches >= threshold && mismatches >= _terms[entry.paidTerms].threshold)
            _settle(id, false);
        else (entry.matches, entry.mismatches) = (matches, mismatches);
    }

    function _settle(uint256 id, bool verified) private {
        Entry storage entry = _entries[id];
        entry.state = verified ? VerificationState.Verified : VerificationState.Failed;
        emit Events.VerificationSettled(id, entry.round, verified);
        registry.announceMetadataUpdate(id);
    }

    function _requireReporter(uint256 id, uint32 round) private view returns (Entry storage entry) {
        requireRole(registry, ROLE_ORACLE);
        entry = _entries[id];
        VerificationState state = verificationState(id);
        if (state == VerificationState.Expired) revert WindowClosed(id, entry.deadline);
        if (state != VerificationState.Pending) revert CannotReport(id, state);
        if (round != entry.round) revert WrongRound(id, entry.round, round);
        if (hasReported[id][round][msg.sender]) revert AlreadyReported(id, round, msg.sender);
    }

    /// For a round past its deadline. Terms from after that do not count, so the answer never changes.
    function _endedMatched(Entry storage entry) private view returns (bool) {
        if (entry.matches <= entry.mismatches) return false;
        for (uint256 i = entry.paidTerms; i <= _termsId && _terms[i].since <= entry.deadline; ++i) {
            if (entry.matches >= _terms[i].threshold) return true;
        }
        return false;
    }

    /// Any transfer since it was chosen voids the delegate.
    function _delegateOf(Entry storage entry, uint48 transfers) private view returns (address) {
        return Math.max(entry.chosenBy, 1) == transfers + 1 ? entry.delegate : address(0);
    }

    function _isOpen(VerificationState state) private pure returns (bool) {
        return state == VerificationState.Paid || state == VerificationState.Pending;
    }

    function _requireArweave(uint16 storageType) private pure {
        if (storageType != STORAGE_ARWEAVE) revert UnsupportedStorageType(storageType);
    }
}
