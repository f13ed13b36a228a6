// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {ProofInput} from "../Types.sol";

/// What the router needs of the registry. Only the router may call the functions that write.
interface IProofRegistry is IAccessControl {
    /// Mints consecutive ids from `firstId`. The router calls `notifyReceiver` once its own state is written.
    function mintTitled(
        uint256 firstId,
        address issuer,
        address to,
        bytes32[] calldata hashes,
        string[] calldata titles
    ) external;

    /// Like `mintTitled`, with the optional fields.
    function mintDescribed(
        uint256 firstId,
        address issuer,
        address to,
        ProofInput[] calldata proofs
    ) external;

    function notifyReceiver(address operator, address to, uint256 firstId, uint256 count) external;

    function setTitle(uint256 id, string calldata title) external;

    function announceMetadataUpdate(uint256 id) external;

    /// The holder (zero once deleted), and how often the token has moved. Reverts for an id never minted.
    function custodyOf(uint256 id) external view returns (address holder, uint48 transfers);

    /// Answers for a deleted token too. Reverts for an id never minted.
    function hashOf(uint256 id) external view returns (bytes32);
}
