// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {ROLE_ANCHOR} from "./Constants.sol";
import {Events} from "./Events.sol";
import {IBatchAnchor} from "./interfaces/IBatchAnchor.sol";
import {requireItems, requireRole} from "./libraries/Checks.sol";

/// Its bytecode is frozen, because released verifiers know it.
contract BatchAnchor is IBatchAnchor {
    struct Batch {
        uint64 timestamp;
        uint32 count;
        address submitter;
    }

    IAccessControl public immutable registry;

    mapping(bytes32 root => Batch) public getBatch;
    mapping(bytes32 nullifier => uint64) public revokedAt;

    constructor(IAccessControl registry_) {
        registry = registry_;
    }

    function anchorBatch(bytes32 root, uint32 count) external {
        requireRole(registry, ROLE_ANCHOR);
        requireItems(count);
        Batch storage batch = getBatch[root];
        if (batch.timestamp != 0) return;
        batch.timestamp = uint64(block.timestamp);
        batch.count = count;
        batch.submitter = msg.sender;
        emit Events.BatchAnchored(root, count, msg.sender);
    }

    function revoke(bytes32[] calldata keys) external {
        for (uint256 i = 0; i < keys.length; ++i) {
            bytes32 nullifier = keccak256(abi.encode(keys[i]));
            if (revokedAt[nullifier] != 0) continue;
            revokedAt[nullifier] = uint64(block.timestamp);
            emit Events.StampRevoked(nullifier);
        }
    }

    function verifyProof(
        bytes32 hash,
        address issuer,
        bytes32 nullifier,
        bytes32[] calldata path,
        bytes32 root
    ) external view returns (bool) {
        // Hashed twice, as in OpenZeppelin's standard tree, so that no inner node can pass for a leaf.
        bytes32 leaf = keccak256(abi.encode(keccak256(abi.encode(hash, issuer, nullifier))));
        return getBatch[root].timestamp != 0 && MerkleProof.verifyCalldata(path, root, leaf);
    }
}
