// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {MAX_DESCRIPTION_BYTES, MAX_REASON_BYTES, MAX_URI_BYTES} from "../Constants.sol";
import {
    AlreadyRevoked,
    AlreadySuperseded,
    DescriptionTooLong,
    NotHolder,
    NotIssuer,
    ReasonTooLong,
    UriTooLong
} from "../Errors.sol";
import {Events} from "../Events.sol";
import {Token} from "../libraries/Token.sol";
import {Proof} from "../Types.sol";
import {PackedTokens} from "./PackedTokens.sol";

/// What a token says, and whether it still stands. Deleting a token erases none of it.
abstract contract ProofRecords is PackedTokens {
    /// An empty field is never written, and costs nothing.
    struct Record {
        // Up to 31 bytes and then their count, which is cheaper to write than a string. Zero for a longer title.
        bytes32 shortTitle;
        string longTitle;
        string description;
        bytes32 uriHash;
        string uri;
        uint32 prev;
        uint32 next;
        uint64 revokedAt;
        bool added;
        bool titleEdited;
        string revocationReason;
    }

    mapping(uint256 id => Record) internal _records;
    /// The token from `addProof` that is neither deleted nor revoked.
    mapping(bytes32 hash => uint256 id) internal _standingAdded;

    function deleteProof(uint256 id) external {
        if (_requireOwned(id) != msg.sender) revert NotHolder(id, msg.sender);
        _freeHash(id);
        _update(address(0), id, msg.sender);
    }

    function revokeProof(uint256 id, string calldata reason) external {
        Record storage record = _records[id];
        if (_issuerOf(id) != msg.sender) revert NotIssuer(id, msg.sender);
        if (record.revokedAt != 0) revert AlreadyRevoked(id);
        if (bytes(reason).length > MAX_REASON_BYTES)
            revert ReasonTooLong(bytes(reason).length, MAX_REASON_BYTES);
        record.revokedAt = uint64(block.timestamp);
        record.revocationReason = reason;
        _freeHash(id);
        emit Events.ProofRevoked(id, reason);
        _announce(id);
    }

    function get(bytes32 hash) external view returns (bool) {
        return _earliestLive(hash) != 0;
    }

    function getProofIdByHash(bytes32 hash) external view returns (uint256) {
        uint256 added = _standingAdded[hash];
        return added == 0 ? _earliestLive(hash) : added;
    }

    function getProofData(
        uint256 id
    ) external view returns (bytes32 hash, uint256 timestamp, string memory description) {
        _requireOwned(id);
        return (hashOf(id), _tokenOf(id).timestamp(), _records[id].description);
    }

    function getProof(uint256 id) public view returns (Proof memory proof) {
        Token token = _tokenOf(id);
        Record storage record = _records[id];
        proof.hash = hashOf(id);
        proof.timestamp = token.timestamp();
        proof.issuer = _issuerOf(id);
        proof.owner = token.holder();
        proof.title =
            record.shortTitle == 0
                ? record.longTitle
                : string(Bytes.slice(abi.encode(record.shortTitle), 0, uint8(record.shortTitle[31])));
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

    function _describe(
        uint256 id,
        string calldata description,
        bytes32 uriHash,
        string calldata uri
    ) internal {
        uint256 descriptionBytes = bytes(description).length;
        uint256 uriBytes = bytes(uri).length;
        if (descriptionBytes == 0 && uriHash == 0 && uriBytes == 0) return;
        if (descriptionBytes > MAX_DESCRIPTION_BYTES)
            revert DescriptionTooLong(descriptionBytes, MAX_DESCRIPTION_BYTES);
        if (uriBytes > MAX_URI_BYTES) revert UriTooLong(uriBytes, MAX_URI_BYTES);

        if (descriptionBytes != 0) _records[id].description = description;
        if (uriHash != 0) _records[id].uriHash = uriHash;
        if (uriBytes != 0) _records[id].uri = uri;
        emit Events.ProofDescribed(id, description, uriHash, uri);
    }

    function _supersede(uint256 id, uint256 nextId) internal {
        if (_records[id].next != 0) revert AlreadySuperseded(id, _records[id].next);
        _records[id].next = uint32(nextId);
        _records[nextId].prev = uint32(id);
        emit Events.ProofSuperseded(id, nextId);
        _announce(id);
    }

    /// Once this token is revoked, a newer one may have the hash, and must keep it.
    function _freeHash(uint256 id) private {
        if (!_records[id].added) return;
        bytes32 hash = hashOf(id);
        if (_standingAdded[hash] == id) delete _standingAdded[hash];
    }
}
