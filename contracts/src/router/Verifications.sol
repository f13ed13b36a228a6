// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {NotHolder, requireItems, requireLength} from "../Errors.sol";
import {ArweaveId} from "../libraries/ArweaveId.sol";
import {Roles} from "../libraries/Roles.sol";
import {Verification, VerificationState} from "../Types.sol";
import {RouterSettings} from "./RouterSettings.sol";

/// The way from a paid window to a file that the oracles have matched to its token's hash.
abstract contract Verifications is RouterSettings {
    /// Paying writes only the first slot.
    struct Entry {
        address delegate;
        // The token's count of transfers when the delegate was set. Any later transfer voids the delegate.
        uint48 delegatedAtTransfer;
        uint40 deadline;
        // Never Expired, which follows from the deadline.
        VerificationState state;
        uint32 round;
        uint32 mimeType;
        uint16 matches;
        uint16 mismatches;
        bytes32 arweaveId;
    }

    uint16 private constant ARWEAVE = 0;

    mapping(uint256 id => Entry) private _entries;
    mapping(uint256 id => mapping(uint32 round => mapping(address oracle => bool))) public hasReported;

    event VerificationPaid(
        uint256 indexed id,
        address payer,
        uint256 price,
        uint64 deadline,
        uint16 storageType
    );
    event DelegateSet(uint256 indexed id, address indexed delegate);
    event FileSubmitted(
        uint256 indexed id,
        uint32 round,
        address submitter,
        string url,
        uint32 mimeType,
        uint64 deadline
    );
    event VerificationReported(
        uint256 indexed id,
        uint32 round,
        address indexed oracle,
        bytes32 observedHash
    );
    event VerificationSettled(uint256 indexed id, uint32 round, bool verified);

    error AlreadyReported(uint256 id, uint32 round, address oracle);
    error CannotPay(uint256 id, VerificationState state);
    error CannotReport(uint256 id, VerificationState state);
    error CannotSubmit(uint256 id, VerificationState state);
    error NotHolderOrDelegate(uint256 id, address account);
    error UnsupportedStorageType(uint16 storageType);
    error WindowClosed(uint256 id, uint64 deadline);
    error WrongRound(uint256 id, uint32 current, uint32 reported);

    /// Pays for verification, and leaves the delegate as it is.
    function extendVerification(uint256[] calldata ids, uint16[] calldata storageTypes) public payable {
        requireItems(ids.length);
        requireLength(ids.length, storageTypes.length);
        _sell(0, ids.length);
        for (uint256 i = 0; i < ids.length; ++i) {
            uint256 id = ids[i];
            _requireHolder(id);
            VerificationState state = verificationState(id);
            if (_isOpen(state) || state == VerificationState.Verified) revert CannotPay(id, state);
            _openWindow(id, storageTypes[i]);
            registry.announceMetadataUpdate(id);
        }
    }

    function requestVerification(
        uint256[] calldata ids,
        uint16[] calldata storageTypes,
        address delegateTo
    ) external payable {
        extendVerification(ids, storageTypes);
        setDelegate(ids, delegateTo);
    }

    /// The zero address clears the delegate.
    function setDelegate(uint256[] calldata ids, address delegateTo) public {
        requireItems(ids.length);
        for (uint256 i = 0; i < ids.length; ++i) _setDelegate(ids[i], delegateTo, _requireHolder(ids[i]));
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

    function reportVerification(uint256 id, uint32 round, bytes32 observedHash) external {
        Roles.check(registry, Roles.ORACLE);
        Entry storage entry = _entries[id];
        VerificationState state = verificationState(id);
        if (state == VerificationState.Expired) revert WindowClosed(id, entry.deadline);
        if (state != VerificationState.Pending) revert CannotReport(id, state);
        if (round != entry.round) revert WrongRound(id, entry.round, round);
        if (hasReported[id][round][msg.sender]) revert AlreadyReported(id, round, msg.sender);

        hasReported[id][round][msg.sender] = true;
        bool matched = observedHash == registry.hashOf(id);
        uint16 agreeing = matched ? ++entry.matches : ++entry.mismatches;
        emit VerificationReported(id, round, msg.sender, observedHash);
        if (agreeing < oracleThreshold) return;

        entry.state = matched ? VerificationState.Verified : VerificationState.Failed;
        emit VerificationSettled(id, round, matched);
        registry.announceMetadataUpdate(id);
    }

    /// Answers for a deleted token too. Reverts for an id never minted.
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
                storageType: ARWEAVE
            });
    }

    function verificationState(uint256 id) public view returns (VerificationState) {
        Entry storage entry = _entries[id];
        return
            _isOpen(entry.state) && block.timestamp > entry.deadline
                ? VerificationState.Expired
                : entry.state;
    }

    function _openWindow(uint256 id, uint16 storageType) internal {
        _requireArweave(storageType);
        uint40 deadline = _newDeadline();
        Entry storage entry = _entries[id];
        entry.deadline = deadline;
        entry.state = VerificationState.Paid;
        emit VerificationPaid(id, msg.sender, VERIFICATION_PRICE(), deadline, storageType);
    }

    function _setDelegate(uint256 id, address delegate, uint48 transfers) internal {
        Entry storage entry = _entries[id];
        entry.delegate = delegate;
        entry.delegatedAtTransfer = transfers;
        emit DelegateSet(id, delegate);
    }

    function _requireHolder(uint256 id) internal view returns (uint48) {
        (address holder, uint48 transfers) = registry.custodyOf(id);
        if (holder != msg.sender) revert NotHolder(id, msg.sender);
        return transfers;
    }

    function _submit(uint256 id, string calldata url, uint32 mimeType) private {
        Entry storage entry = _entries[id];
        (address holder, uint48 transfers) = registry.custodyOf(id);
        if (msg.sender != holder && msg.sender != _delegateOf(entry, transfers))
            revert NotHolderOrDelegate(id, msg.sender);
        VerificationState state = verificationState(id);
        if (state == VerificationState.Expired) revert WindowClosed(id, entry.deadline);
        if (state != VerificationState.Paid) revert CannotSubmit(id, state);

        entry.arweaveId = ArweaveId.parse(url);
        entry.deadline = _newDeadline();
        entry.state = VerificationState.Pending;
        ++entry.round;
        entry.mimeType = mimeType;
        entry.matches = 0;
        entry.mismatches = 0;
        emit FileSubmitted(id, entry.round, msg.sender, url, mimeType, entry.deadline);
        registry.announceMetadataUpdate(id);
    }

    function _delegateOf(Entry storage entry, uint48 transfers) private view returns (address) {
        return entry.delegatedAtTransfer == transfers ? entry.delegate : address(0);
    }

    function _newDeadline() private view returns (uint40) {
        return uint40(block.timestamp) + verificationWindow;
    }

    function _isOpen(VerificationState state) private pure returns (bool) {
        return state == VerificationState.Paid || state == VerificationState.Pending;
    }

    function _requireArweave(uint16 storageType) private pure {
        if (storageType != ARWEAVE) revert UnsupportedStorageType(storageType);
    }
}
