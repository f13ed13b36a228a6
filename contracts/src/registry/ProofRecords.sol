// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {NotHolder} from "../Errors.sol";
import {Token} from "../libraries/Token.sol";
import {Proof, ProofInput} from "../Types.sol";
import {PackedTokens} from "./PackedTokens.sol";

/// What a token says, and whether it still stands. Deleting a token erases none of it.
abstract contract ProofRecords is IERC4906, PackedTokens {
    /// An empty field is never written, and costs nothing.
    struct Record {
        string title;
        string description;
        bytes32 uriHash;
        string uri;
        uint32 prev;
        uint32 next;
        uint64 revokedAt;
        bool added;
        string revocationReason;
    }

    uint256 private constant MAX_TITLE_BYTES = 256;
    uint256 private constant MAX_DESCRIPTION_BYTES = 2048;
    uint256 private constant MAX_URI_BYTES = 8192;
    uint256 private constant MAX_REASON_BYTES = 1024;

    mapping(uint256 id => Record) private _records;
    mapping(bytes32 hash => uint256 id) private _liveAdded;

    event ProofCreated(uint256 indexed id, bytes32 indexed hash, address issuer, string title);
    event ProofDescribed(uint256 indexed id, string description, bytes32 uriHash, string uri);
    event ProofAdded(uint256 indexed id);
    event TitleEdited(uint256 indexed id, string title);
    event ProofRevoked(uint256 indexed id, string reason);
    event ProofSuperseded(uint256 indexed id, uint256 indexed nextId);

    error AlreadyAdded(bytes32 hash, uint256 id);
    error AlreadyRevoked(uint256 id);
    error AlreadySuperseded(uint256 id, uint256 nextId);
    error NotIssuer(uint256 id, address account);
    error TitleTooLong(uint256 length, uint256 limit);
    error DescriptionTooLong(uint256 length, uint256 limit);
    error UriTooLong(uint256 length, uint256 limit);
    error ReasonTooLong(uint256 length, uint256 limit);

    function deleteProof(uint256 id) external {
        if (_requireOwned(id) != msg.sender) revert NotHolder(id, msg.sender);
        if (_records[id].added) delete _liveAdded[_hashOf(id)];
        _update(address(0), id, msg.sender);
    }

    /// Works on a deleted token too, or a holder could escape a revocation by deleting first.
    function revokeProof(uint256 id, string calldata reason) external {
        Record storage record = _records[id];
        if (_issuerOf(id) != msg.sender) revert NotIssuer(id, msg.sender);
        if (record.revokedAt != 0) revert AlreadyRevoked(id);
        if (bytes(reason).length > MAX_REASON_BYTES)
            revert ReasonTooLong(bytes(reason).length, MAX_REASON_BYTES);
        record.revokedAt = uint64(block.timestamp);
        record.revocationReason = reason;
        emit ProofRevoked(id, reason);
        emit MetadataUpdate(id);
    }

    /// Whether a live token has this hash. A revoked token is still live.
    function get(bytes32 hash) external view returns (bool) {
        return _earliestLive(hash) != 0;
    }

    /// The live token from `addProof`, else the earliest live one, else 0.
    function getProofIdByHash(bytes32 hash) external view returns (uint256) {
        uint256 added = _liveAdded[hash];
        return added == 0 ? _earliestLive(hash) : added;
    }

    function getProofData(
        uint256 id
    ) external view returns (bytes32 hash, uint256 timestamp, string memory description) {
        _requireOwned(id);
        return (_hashOf(id), _tokenOf(id).timestamp(), _records[id].description);
    }

    /// Answers for a deleted token too.
    function getProof(uint256 id) public view returns (Proof memory proof) {
        Token token = _tokenOf(id);
        Record storage record = _records[id];
        proof.hash = _hashOf(id);
        proof.timestamp = token.timestamp();
        proof.issuer = _issuerOf(id);
        proof.owner = token.holder();
        proof.title = record.title;
        proof.description = record.description;
        proof.uriHash = record.uriHash;
        proof.uri = record.uri;
        proof.prev = record.prev;
        proof.next = record.next;
        proof.revokedAt = record.revokedAt;
        proof.revocationReason = record.revocationReason;
        proof.deleted = proof.owner == address(0);
        proof.added = record.added;
    }

    function _create(
        uint256 id,
        uint256 position,
        bytes32 hash,
        address issuer,
        address to,
        string calldata title
    ) internal {
        _store(id, position, hash, issuer, to);
        if (bytes(title).length != 0) _writeTitle(id, title);
        emit ProofCreated(id, hash, issuer, title);
    }

    function _createAdded(uint256 id, bytes32 hash, string calldata description, address to) internal {
        if (_liveAdded[hash] != 0) revert AlreadyAdded(hash, _liveAdded[hash]);
        uint256 position = _reserve(to, id, 1);
        string calldata nothing = description[:0];
        _create(id, position, hash, msg.sender, to, nothing);
        _describe(id, description, 0, nothing);
        _liveAdded[hash] = id;
        _records[id].added = true;
        emit ProofAdded(id);
    }

    function _createDescribed(
        uint256 id,
        uint256 position,
        address issuer,
        address to,
        ProofInput calldata input
    ) internal {
        // Checked while the new token does not exist yet, so that it cannot supersede itself.
        if (input.prev != 0 && _issuerOf(input.prev) != issuer) revert NotIssuer(input.prev, issuer);
        _create(id, position, input.hash, issuer, to, input.title);
        _describe(id, input.description, input.uriHash, input.uri);
        if (input.prev != 0) _supersede(input.prev, id);
    }

    function _editTitle(uint256 id, string calldata title) internal {
        _writeTitle(id, title);
        emit TitleEdited(id, title);
        emit MetadataUpdate(id);
    }

    function _writeTitle(uint256 id, string calldata title) private {
        if (bytes(title).length > MAX_TITLE_BYTES) revert TitleTooLong(bytes(title).length, MAX_TITLE_BYTES);
        _records[id].title = title;
    }

    function _describe(
        uint256 id,
        string calldata description,
        bytes32 uriHash,
        string calldata uri
    ) private {
        uint256 descriptionBytes = bytes(description).length;
        uint256 uriBytes = bytes(uri).length;
        if (descriptionBytes == 0 && uriHash == 0 && uriBytes == 0) return;
        if (descriptionBytes > MAX_DESCRIPTION_BYTES)
            revert DescriptionTooLong(descriptionBytes, MAX_DESCRIPTION_BYTES);
        if (uriBytes > MAX_URI_BYTES) revert UriTooLong(uriBytes, MAX_URI_BYTES);

        if (descriptionBytes != 0) _records[id].description = description;
        if (uriHash != 0) _records[id].uriHash = uriHash;
        if (uriBytes != 0) _records[id].uri = uri;
        emit ProofDescribed(id, description, uriHash, uri);
    }

    function _supersede(uint256 id, uint256 nextId) private {
        if (_records[id].next != 0) revert AlreadySuperseded(id, _records[id].next);
        _records[id].next = uint32(nextId);
        _records[nextId].prev = uint32(id);
        emit ProofSuperseded(id, nextId);
        emit MetadataUpdate(id);
    }
}
