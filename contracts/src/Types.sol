// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

struct ProofInput {
    bytes32 hash;
    string title;
    string description;
    bytes32 uriHash;
    string uri;
    /// The token that this one supersedes, or 0.
    uint256 prev;
    bool withFileUrl;
    uint16 storageType;
}

struct Proof {
    bytes32 hash;
    uint64 timestamp;
    address issuer;
    /// The zero address once the token is deleted.
    address owner;
    string title;
    string description;
    bytes32 uriHash;
    string uri;
    uint256 prev;
    uint256 next;
    uint64 revokedAt;
    string revocationReason;
    bool deleted;
    /// Whether an approved issuer made the token with `addProof`.
    bool added;
}

enum VerificationState {
    None,
    Paid,
    Pending,
    Verified,
    Failed,
    Expired
}

struct Verification {
    VerificationState state;
    uint32 round;
    uint64 deadline;
    address delegate;
    /// The Arweave id of the latest submission. Only the state Verified vouches for it.
    string url;
    uint32 mimeType;
    uint16 storageType;
}
