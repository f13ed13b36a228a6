// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {requireItems, requireLength} from "./Errors.sol";
import {IProofRegistry} from "./interfaces/IProofRegistry.sol";
import {MintCall} from "./router/MintCall.sol";
import {RouterSettings} from "./router/RouterSettings.sol";
import {Verifications} from "./router/Verifications.sol";
import {ProofInput} from "./Types.sol";

/// Mints for anyone who pays exactly the price. The caller is the issuer, and `to` the holder.
/// `delegateTo` and a storage type apply only to the tokens whose verification is paid in the same call.
contract ProofRouter is Verifications {
    event MintPaid(uint256 firstId, uint256 count, address payer, uint256 priceEach);

    constructor(IProofRegistry registry_) RouterSettings(registry_) {}

    function createProofs(
        bytes32[] calldata hashes,
        string[] calldata titles,
        bool[] calldata withFileUrl,
        uint16[] calldata storageTypes,
        address to,
        address delegateTo
    ) external payable {
        requireItems(hashes.length);
        requireLength(hashes.length, titles.length);
        requireLength(hashes.length, withFileUrl.length);
        requireLength(hashes.length, storageTypes.length);
        uint256 published = 0;
        for (uint256 i = 0; i < withFileUrl.length; ++i) if (withFileUrl[i]) ++published;

        uint256 firstId = _mintTitled(hashes, titles, to, published);
        if (published != 0) {
            for (uint256 i = 0; i < withFileUrl.length; ++i) {
                if (withFileUrl[i]) _publish(firstId + i, storageTypes[i], delegateTo);
            }
        }
        _notifyReceiver(to, firstId, hashes.length);
    }

    function mint(ProofInput[] calldata proofs, address to, address delegateTo) external payable {
        _mint(proofs, to, delegateTo);
    }

    function mintProofToken(bytes32 hash) external payable {
        _mintOne(hash, 0, "");
    }

    function mintProofToken(bytes32 hash, bytes32 uriHash, string calldata uri) external payable {
        _mintOne(hash, uriHash, uri);
    }

    function editProofTitle(uint256[] calldata ids, string[] calldata titles) external {
        requireItems(ids.length);
        requireLength(ids.length, titles.length);
        for (uint256 i = 0; i < ids.length; ++i) {
            _requireHolder(ids[i]);
            registry.setTitle(ids[i], titles[i]);
        }
    }

    function _mintOne(bytes32 hash, bytes32 uriHash, string memory uri) private {
        ProofInput[] memory proofs = new ProofInput[](1);
        proofs[0].hash = hash;
        proofs[0].uriHash = uriHash;
        proofs[0].uri = uri;
        _mint(proofs, msg.sender, address(0));
    }

    function _mint(ProofInput[] memory proofs, address to, address delegateTo) private {
        requireItems(proofs.length);
        uint256 published = 0;
        for (uint256 i = 0; i < proofs.length; ++i) if (proofs[i].withFileUrl) ++published;

        (uint256 firstId, uint256 priceEach) = _sell(proofs.length, published);
        registry.mintDescribed(firstId, msg.sender, to, proofs);
        emit MintPaid(firstId, proofs.length, msg.sender, priceEach);
        for (uint256 i = 0; i < proofs.length; ++i) {
            if (proofs[i].withFileUrl) _publish(firstId + i, proofs[i].storageType, delegateTo);
        }
        _notifyReceiver(to, firstId, proofs.length);
    }

    function _mintTitled(
        bytes32[] calldata hashes,
        string[] calldata titles,
        address to,
        uint256 published
    ) private returns (uint256) {
        (uint256 firstId, uint256 priceEach) = _sell(hashes.length, published);
        MintCall.mintTitled(registry, firstId, to, hashes, titles);
        emit MintPaid(firstId, hashes.length, msg.sender, priceEach);
        return firstId;
    }

    function _publish(uint256 id, uint16 storageType, address delegateTo) private {
        _openWindow(id, storageType);
        if (delegateTo != address(0)) _setDelegate(id, delegateTo, 0);
    }

    /// Comes last, so that a receiver that calls back finds every token and window in place.
    function _notifyReceiver(address to, uint256 firstId, uint256 count) private {
        if (to.code.length != 0) registry.notifyReceiver(msg.sender, to, firstId, count);
    }
}
