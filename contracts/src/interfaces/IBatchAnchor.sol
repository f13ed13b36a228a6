// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";

/// @title The Merkle roots of batches of stamps, and the stamps' revocations
/// @notice The first time of either stands: a repeat succeeds and changes nothing, so a retry is safe.
/// @dev Assumptions:
/// - Whoever has `ANCHOR_ROLE` vouches for the issuer in each leaf. It can name anyone, and cannot backdate.
/// - A leaf and its path are kept off the chain. If they are lost, the root proves nothing of that stamp.
/// - A stamp's secret is too long to guess. Its nullifier is public, and whoever finds the key can revoke.
/// - A block's time is as exact as its producer made it.
/// It takes no fee, and holds no coin.
interface IBatchAnchor {
    /// @notice Records the time of a root. Only for `ANCHOR_ROLE`.
    /// @param root The root of a tree of sorted keccak pairs.
    /// @param count How many leaves it has. It is the submitter's claim, and must not be 0.
    function anchorBatch(bytes32 root, uint32 count) external;

    /// @notice Revokes stamps for good. Open to anyone: knowing a stamp's key is the right to revoke it.
    /// @param keys For each stamp, `keccak256(abi.encode(hash, issuer, secret))`. It need not be anchored yet.
    function revoke(bytes32[] calldata keys) external;

    /// @notice The registry whose table has the roles.
    function registry() external view returns (IAccessControl);

    /// @notice When and by whom a root was first anchored. All zero if it never was.
    /// @param root The batch's root.
    /// @return timestamp The time of the block.
    /// @return count The number of leaves that the submitter gave.
    /// @return submitter Who sent it.
    function getBatch(bytes32 root) external view returns (uint64 timestamp, uint32 count, address submitter);

    /// @notice When a stamp was revoked, or 0.
    /// @param nullifier The keccak256 of the stamp's key.
    function revokedAt(bytes32 nullifier) external view returns (uint64);

    /// @notice Whether a stamp is a leaf of an anchored batch. Whether it still stands is for `revokedAt` to say.
    /// @param hash The SHA-256 of the file, or a record's hash.
    /// @param issuer The stamp's issuer, or the zero address.
    /// @param nullifier The keccak256 of the stamp's key.
    /// @param path The siblings from the leaf up.
    /// @param root The batch's root.
    function verifyProof(
        bytes32 hash,
        address issuer,
        bytes32 nullifier,
        bytes32[] calldata path,
        bytes32 root
    ) external view returns (bool);
}
