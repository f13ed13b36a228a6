// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Proof, ProofInput} from "../Types.sol";
import {IProofRouter} from "./IProofRouter.sol";

// solhint-disable func-name-mixedcase

/// @title Proofs as ERC-721 tokens, and the roles of all three contracts
/// @notice A token's hash, time, issuer, description and URI never change, and deleting it erases none of them.
/// The issuer speaks for the content, and the holder for the token.
/// @dev Assumptions:
/// - Anyone may certify any hash, so a token shows existence and not authorship.
/// - An admin can give every role to anyone. It cannot change, move, revoke or delete another's token.
/// - The last admin cannot be removed, but nothing checks that an admin can sign. A contract wallet's address may
///   be nobody's, or somebody else's, on another chain.
/// - The storage was filled by this code's own constructor: see `origin`.
/// - A block's time is as exact as its producer made it, and is before the year 2514.
/// It takes no fee, and holds no coin. A token is lost if `transferFrom` sends it to an address that cannot act. The
/// contracts of its own deployment are refused as receivers, and no other is.
interface IProofRegistry is IAccessControl, IERC4906 {
    /// @notice Mints a token free of fees. Only for `PROOF_WHITELISTED`, and not while the router is paused.
    /// @param hash The file's SHA-256. No live, unrevoked token from `addProof` may have it.
    /// @param description Up to 2,048 bytes.
    /// @param to The holder. A contract must accept ERC-721.
    /// @return id The new token.
    function addProof(bytes32 hash, string calldata description, address to) external returns (uint256 id);

    /// @notice Does `addProof` for each entry of three lists of the same length, or for none.
    /// @param hashes The files' hashes, all different.
    /// @param descriptions Their descriptions.
    /// @param recipients Their holders.
    /// @return ids The new tokens, in order.
    function addProofs(
        bytes32[] calldata hashes,
        string[] calldata descriptions,
        address[] calldata recipients
    ) external returns (uint256[] memory ids);

    /// @notice Withdraws the issuer's word, once and for good, and frees the hash for `addProof`.
    /// @dev It works on a deleted token too, or a holder could escape a revocation by deleting first.
    /// @param id A token that the caller issued.
    /// @param reason Up to 1,024 bytes, and public.
    function revokeProof(uint256 id, string calldata reason) external;

    /// @notice Burns a token, and frees its hash for `addProof`. A fee for an open window is lost.
    /// @param id A token that the caller holds. An approved operator can only transfer.
    function deleteProof(uint256 id) external;

    /// @notice Vouches for a token, once for each address. Only for `CONFIRM_WHITELISTED`.
    /// @param id A live token.
    function addConfirmation(uint256 id) external;

    /// @notice Withdraws the caller's confirmation. It needs no role, so that losing one cannot bind a confirmer.
    /// @param id A token that the caller has confirmed.
    function deleteConfirmation(uint256 id) external;

    /// @notice Sets how many confirmations readers should ask for. Nothing on the chain depends on it. Only for an admin.
    /// @param quorum At least 1.
    function setConfirmationQuorum(uint32 quorum) external;

    /// @notice Does `grantRole` for each account. Only for an admin.
    /// @param role The role's id.
    /// @param accounts None may be the zero address.
    function batchGrantRole(bytes32 role, address[] calldata accounts) external;

    /// @notice Mints consecutive ids. Only for the router, which calls `notifyReceiver` once its own state is written.
    /// @param firstId The first of ids that were never used.
    /// @param issuer Who called the router.
    /// @param to The holder.
    /// @param hashes None may be zero.
    /// @param titles One for each hash, of up to 256 bytes.
    function mintTitled(
        uint256 firstId,
        address issuer,
        address to,
        bytes32[] calldata hashes,
        string[] calldata titles
    ) external;

    /// @notice Like `mintTitled` for one token, which spares the usual mint the cost of two lists. Only for the router.
    /// @param id An id that was never used.
    /// @param issuer Who called the router.
    /// @param to The holder.
    /// @param hash Not zero.
    /// @param title Up to 256 bytes.
    function mintSingle(uint256 id, address issuer, address to, bytes32 hash, string calldata title) external;

    /// @notice Like `mintTitled`, with the optional fields. Only for the router.
    /// @param firstId The first of ids that were never used.
    /// @param issuer Who called the router. It must have issued each token that is superseded.
    /// @param to The holder.
    /// @param proofs What each token says.
    function mintDescribed(
        uint256 firstId,
        address issuer,
        address to,
        ProofInput[] calldata proofs
    ) external;

    /// @notice Calls `onERC721Received` for tokens that were just minted. Only for the router.
    /// @param operator Who called the router.
    /// @param to The contract that holds them.
    /// @param firstId The first of the tokens.
    /// @param count How many they are.
    function notifyReceiver(address operator, address to, uint256 firstId, uint256 count) external;

    /// @notice Replaces a title, and marks it as edited for good. Only for the router, which has checked the holder.
    /// @param id A live token.
    /// @param title Up to 256 bytes.
    function setTitle(uint256 id, string calldata title) external;

    /// @notice Emits `MetadataUpdate`, unless the token is deleted. Only for the router.
    /// @param id The token whose verification has changed.
    function announceMetadataUpdate(uint256 id) external;

    /// @notice The router, which this contract created.
    function router() external view returns (IProofRouter);

    /// @notice The constructor's arguments.
    /// @dev The same runtime code can sit on storage that another constructor made up. A verifier rules that out by
    /// deriving this contract's CREATE2 address from these two.
    /// @return admin The first admin.
    /// @return salt The salt of the deployment.
    function origin() external view returns (address admin, bytes32 salt);

    /// @notice All that a token says, also for a deleted one. Reverts for an id never minted.
    /// @param id The token.
    /// @return proof Its title is the current one. The first is in `ProofCreated`.
    function getProof(uint256 id) external view returns (Proof memory proof);

    /// @notice The fixed part of a live token. It does not say whether the token is revoked.
    /// @param id The token.
    /// @return hash The file's SHA-256.
    /// @return timestamp The time of minting.
    /// @return description The issuer's text.
    function getProofData(
        uint256 id
    ) external view returns (bytes32 hash, uint256 timestamp, string memory description);

    /// @notice Whether a live token has this hash. A revoked token is still live.
    /// @param hash The file's SHA-256.
    function get(bytes32 hash) external view returns (bool);

    /// @notice The live, unrevoked token from `addProof`, else the earliest live one, else 0.
    /// @dev Its cost does not grow with copies. The earliest live token may be revoked: ask `getProof`.
    /// @param hash The file's SHA-256.
    function getProofIdByHash(bytes32 hash) external view returns (uint256);

    /// @notice A token's hash, also once it is deleted. Reverts for an id never minted.
    /// @param id The token.
    function hashOf(uint256 id) external view returns (bytes32);

    /// @notice Who holds a token, and how often it has moved. Reverts for an id never minted.
    /// @param id The token.
    /// @return holder The zero address once it is deleted.
    /// @return transfers A deletion counts as one.
    function custodyOf(uint256 id) external view returns (address holder, uint48 transfers);

    /// @notice One of a holder's tokens. Their order changes when one leaves.
    /// @param owner The holder.
    /// @param index From 0, and below its balance.
    function tokenOfOwnerByIndex(address owner, uint256 index) external view returns (uint256);

    /// @notice How many tokens there are, without the deleted ones.
    function totalSupply() external view returns (uint256);

    /// @notice How many confirmations stand, those of former confirmers included.
    /// @param id The token.
    function getProofConfirmationCount(uint256 id) external view returns (uint256);

    /// @notice Whether an address's confirmation stands.
    /// @param id The token.
    /// @param account The address.
    function isConfirmedBy(uint256 id, address account) external view returns (bool);

    /// @notice How many confirmations readers should ask for.
    function confirmationQuorum() external view returns (uint32);

    /// @notice The role of approved issuers. An admin does not have it by being admin.
    function PROOF_WHITELISTED() external view returns (bytes32);

    /// @notice The role of confirmers.
    function CONFIRM_WHITELISTED() external view returns (bytes32);

    /// @notice The role that reports to the router.
    function ORACLE_ROLE() external view returns (bytes32);

    /// @notice The role that anchors batches.
    function ANCHOR_ROLE() external view returns (bytes32);
}
