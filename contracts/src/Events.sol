// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @notice Every event of ours. With `Transfer` and those of the roles, they are enough to rebuild all state.
library Events {
    // The registry's

    /// @notice Follows the `Transfer` of every mint.
    event ProofCreated(uint256 indexed id, bytes32 indexed hash, address issuer, string title);
    /// @notice Follows `ProofCreated`, unless all three fields are empty.
    event ProofDescribed(uint256 indexed id, string description, bytes32 uriHash, string uri);
    /// @notice The token came from `addProof`.
    event ProofAdded(uint256 indexed id);
    event TitleEdited(uint256 indexed id, string title);
    event ProofRevoked(uint256 indexed id, string reason);
    event ProofSuperseded(uint256 indexed id, uint256 indexed nextId);
    event ConfirmationAdded(uint256 indexed id, address indexed confirmer);
    event ConfirmationDeleted(uint256 indexed id, address indexed confirmer);
    event ConfirmationQuorumChanged(uint32 quorum);

    // The router's

    /// @notice Comes once for a call, after its tokens and before their windows.
    event MintPaid(uint256 firstId, uint256 count, address payer, uint256 priceEach);
    event VerificationPaid(
        uint256 indexed id,
        address payer,
        uint256 price,
        uint64 deadline,
        uint16 storageType
    );
    /// @notice A transfer clears the delegate too, with no such event.
    event DelegateSet(uint256 indexed id, address indexed delegate);
    /// @notice Starts a round. In the state Pending, it replaces the one before.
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
    /// @notice For a round that became Verified at its deadline, it comes with the call of `settle`.
    event VerificationSettled(uint256 indexed id, uint32 round, bool verified);
    event PricesChanged(uint256 mintPrice, uint256 verificationPrice);
    event WindowChanged(uint32 window);
    event OracleThresholdChanged(uint16 threshold);
    event FeesWithdrawn(address indexed to, uint256 amount);
    event Paused(address account);
    event Unpaused(address account);

    // The anchor's

    event BatchAnchored(bytes32 indexed root, uint32 count, address submitter);
    event StampRevoked(bytes32 indexed nullifier);
}
