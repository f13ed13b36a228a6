// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {requireItems, requireLength} from "./Errors.sol";
import {IProofRegistry} from "./interfaces/IProofRegistry.sol";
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
        uint256 count = hashes.length;
        requireItems(count);
        requireLength(count, titles.length);
        requireLength(count, withFileUrl.length);
        requireLength(count, storageTypes.length);
        uint256 published = 0;
        for (uint256 i = 0; i < count; ++i) if (withFileUrl[i]) ++published;
        uint256 priceEach = _charge(count, published);

        uint256 firstId = registry.mintTitled(msg.sender, to, hashes, titles);
        emit MintPaid(firstId, count, msg.sender, priceEach);
        if (published != 0) {
            for (uint256 i = 0; i < count; ++i)
                if (withFileUrl[i]) _publish(firstId + i, storageTypes[i], delegateTo);
        }
        _notifyReceiver(to, firstId, count);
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
        uint256 count = proofs.length;
        requireItems(count);
        uint256 published = 0;
        for (uint256 i = 0; i < count; ++i) if (proofs[i].withFileUrl) ++published;
        uint256 priceEach = _charge(count, published);

        uint256 firstId = registry.mintDescribed(msg.sender, to, proofs);
        emit MintPaid(firstId, count, msg.sender, priceEach);
        for (uint256 i = 0; i < count; ++i)
            if (proofs[i].withFileUrl) _publish(firstId + i, proofs[i].storageType, delegateTo);
        _notifyReceiver(to, firstId, count);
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
