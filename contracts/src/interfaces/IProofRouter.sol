// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ProofInput, Verification, VerificationState} from "../Types.sol";
import {IProofRegistry} from "./IProofRegistry.sol";

// solhint-disable func-name-mixedcase

/// @title Fees, minting, and the verification of published files
/// @notice A token's file goes from None to Paid, to Pending once an Arweave id is submitted, and to Verified or
/// Failed by the oracles' reports. An open window that passes its deadline is Expired. Verified is final.
/// @dev Assumptions:
/// - Fewer oracles than the threshold lie. Otherwise a wrong file can be Verified for good, or a right one Failed.
/// - An admin can appoint oracles and lower the threshold, so a publication is never more trustworthy than the admin.
/// - A report still counts after its oracle loses the role.
/// - An Arweave id names the same bytes for good. The MIME type is the submitter's claim.
/// - No token is transferred 2^32 times, and the window and the threshold change fewer than 2^16 times.
///
/// Fees are never refunded. One for verification is lost if:
/// - no id is submitted by the deadline;
/// - the submitted file does not match, and the oracles say so before the holder replaces it. A delegate can cause that;
/// - too few oracles report by the deadline, because they are down, have no role, or cannot get the file;
/// - the token is deleted before an id is submitted. A transfer passes the open window on to the new holder.
///
/// No change of the prices, the window or the threshold loses a fee that was paid before it:
/// - A submission gives the oracles the longer of the window at the payment and the present one.
/// - Failing takes the higher of the threshold at the payment and the present one.
/// - Verifying takes the present threshold. But a round that ends with more matches than mismatches, and with as many
///   as any threshold asked for since the payment, is Verified and not Expired. So raising the threshold gives more
///   oracles the whole window to object, and cannot strand a round that nobody objects to.
interface IProofRouter {
    /// @notice Mints a token for each hash, with the caller as issuer. The value must be exactly the price.
    /// @dev The four lists have the same length. The receiver's hook comes last, with all state in place.
    /// @param hashes The files' SHA-256 hashes. Any but zero, certified already or not.
    /// @param titles Up to 256 bytes each. An empty one costs no storage.
    /// @param withFileUrl Whether each token's verification is paid too.
    /// @param storageTypes 0, which is Arweave. It is read only where verification is paid.
    /// @param to The holder. A contract must accept ERC-721.
    /// @param delegateTo Who may submit the ids of the tokens whose verification is paid, or the zero address.
    function createProofs(
        bytes32[] calldata hashes,
        string[] calldata titles,
        bool[] calldata withFileUrl,
        uint16[] calldata storageTypes,
        address to,
        address delegateTo
    ) external payable;

    /// @notice Like `createProofs`, with descriptions, URIs and the tokens that the new ones supersede.
    /// @param proofs What each token says. Only its issuer can supersede a token, and only once.
    /// @param to The holder.
    /// @param delegateTo Who may submit the ids of the tokens whose verification is paid, or the zero address.
    function mint(ProofInput[] calldata proofs, address to, address delegateTo) external payable;

    /// @notice Mints one token with no title, to the caller.
    /// @param hash The file's SHA-256.
    function mintProofToken(bytes32 hash) external payable;

    /// @notice Mints one token with a URI, to the caller.
    /// @param hash The file's SHA-256.
    /// @param uriHash The issuer's claim, which is not checked against the URI.
    /// @param uri A link or inline text, of up to 8,192 bytes.
    function mintProofToken(bytes32 hash, bytes32 uriHash, string calldata uri) external payable;

    /// @notice Replaces titles. From then on the metadata says `Title edited`.
    /// @param ids Tokens that the caller holds.
    /// @param titles Up to 256 bytes each.
    function editProofTitle(uint256[] calldata ids, string[] calldata titles) external;

    /// @notice Pays to open a window. A delegate that the caller chose stays, and one that the issuer chose for it goes.
    /// @param ids Tokens that the caller holds, in the state None, Failed or Expired.
    /// @param storageTypes 0 for each.
    function extendVerification(uint256[] calldata ids, uint16[] calldata storageTypes) external payable;

    /// @notice Does `extendVerification` and then `setDelegate`.
    /// @param ids Tokens that the caller holds, in the state None, Failed or Expired.
    /// @param storageTypes 0 for each.
    /// @param delegateTo The delegate, or the zero address for none.
    function requestVerification(
        uint256[] calldata ids,
        uint16[] calldata storageTypes,
        address delegateTo
    ) external payable;

    /// @notice Names the one address that may submit ids on the holder's behalf, until the next transfer.
    /// @param ids Tokens that the caller holds.
    /// @param delegateTo The delegate, or the zero address for none.
    function setDelegate(uint256[] calldata ids, address delegateTo) external;

    /// @notice Submits Arweave ids, up to and including the deadline's second. Each starts a round and a new window.
    /// @dev In the state Paid, the holder or the delegate may. In the state Pending, the holder alone may replace the
    /// id by another, five times for one fee. The reports on the old one then count for nothing.
    /// @param ids The tokens.
    /// @param urls Arweave ids, in their canonical 43 characters.
    /// @param storageTypes 0 for each.
    /// @param mimeTypes Numbers from the table of MIME types.
    function verifyHashFileUrl(
        uint256[] calldata ids,
        string[] calldata urls,
        uint16[] calldata storageTypes,
        uint32[] calldata mimeTypes
    ) external;

    /// @notice Reports the hash of a submitted file, once a round. Only for `ORACLE_ROLE`.
    /// @param id A token in the state Pending.
    /// @param round Its current round.
    /// @param url The Arweave id that the oracle downloaded. The call reverts unless it is the round's.
    /// @param observedHash The SHA-256 of what it downloaded.
    function reportFile(uint256 id, uint32 round, string calldata url, bytes32 observedHash) external;

    /// @notice Like `reportFile`, but bound to the round alone.
    /// @dev After a reorg the same round can hold another id. Call it only for a submission in a final block.
    /// @param id A token in the state Pending.
    /// @param round Its current round.
    /// @param observedHash The SHA-256 of the file.
    function reportVerification(uint256 id, uint32 round, bytes32 observedHash) external;

    /// @notice Records as Verified a round that a change of the threshold has decided. Open to anyone.
    /// @param id A token for which `canSettle` is true.
    function settle(uint256 id) external;

    /// @notice Sets the prices of later calls. Only for an admin.
    /// @param mintPrice For each token, in wei, below 2^80.
    /// @param verificationPrice For each window, in wei, below 2^80.
    function setPrices(uint256 mintPrice, uint256 verificationPrice) external;

    /// @notice Sets the length of later windows. Only for an admin.
    /// @param window From 1 second to 365 days.
    function setWindow(uint32 window) external;

    /// @notice Sets how many agreeing reports decide a round. Only for an admin.
    /// @param threshold At least 1. Nothing checks that there are as many oracles.
    function setOracleThreshold(uint16 threshold) external;

    /// @notice Stops mints, `addProof` included, and payments. It stops nothing else. Only for an admin.
    function pause() external;

    /// @notice Ends a pause. Only for an admin.
    function unpause() external;

    /// @notice Sends collected fees. Only for an admin.
    /// @param to Any address that accepts them, but zero.
    /// @param amount In wei, up to this contract's balance.
    function withdraw(address to, uint256 amount) external;

    /// @notice Gives the id for a token that the registry mints free of fees. Only for the registry.
    function takeId() external returns (uint256);

    /// @notice The registry that created this contract.
    function registry() external view returns (IProofRegistry);

    /// @notice A token's verification, also once it is deleted. Reverts for an id never minted.
    /// @param id The token.
    function getVerification(uint256 id) external view returns (Verification memory);

    /// @notice The state alone. None for an id never minted.
    /// @param id The token.
    function verificationState(uint256 id) external view returns (VerificationState);

    /// @notice Whether a round has the matches that it needs, and no `VerificationSettled` says so yet.
    /// @param id The token.
    function canSettle(uint256 id) external view returns (bool);

    /// @notice Whether an oracle has reported in a round.
    /// @param id The token.
    /// @param round The round.
    /// @param oracle The oracle.
    function hasReported(uint256 id, uint32 round, address oracle) external view returns (bool);

    /// @notice The fee for each token, in wei.
    function MINT_PRICE() external view returns (uint256);

    /// @notice The fee for each window, in wei.
    function VERIFICATION_PRICE() external view returns (uint256);

    /// @notice The length of a window, in seconds.
    function verificationWindow() external view returns (uint32);

    /// @notice How many agreeing reports decide a round.
    function oracleThreshold() external view returns (uint16);

    /// @notice Whether mints and payments are stopped.
    function paused() external view returns (bool);

    /// @notice How many tokens were ever minted, which is also the last id.
    function mintedCount() external view returns (uint32);
}
