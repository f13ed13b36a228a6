// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {MAX_ID} from "./Constants.sol";
import {EnforcedPause, NotRegistry, RegistryFull, WrongPayment} from "./Errors.sol";
import {Events} from "./Events.sol";
import {IProofRegistry} from "./interfaces/IProofRegistry.sol";
import {requireItems, requireLength} from "./libraries/Checks.sol";
import {RouterSettings} from "./router/RouterSettings.sol";
import {Verifications} from "./router/Verifications.sol";
import {ProofInput} from "./Types.sol";

/// Everything that takes a fee, and the numbering of tokens. IProofRouter describes each function.
contract ProofRouter is Verifications {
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
                if (withFileUrl[i]) _publish(firstId + i, storageTypes[i], to, delegateTo);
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

    function extendVerification(uint256[] calldata ids, uint16[] calldata storageTypes) public payable {
        requireItems(ids.length);
        requireLength(ids.length, storageTypes.length);
        _sell(0, 0, ids.length);
        for (uint256 i = 0; i < ids.length; ++i) _reopenWindow(ids[i], storageTypes[i]);
    }

    function requestVerification(
        uint256[] calldata ids,
        uint16[] calldata storageTypes,
        address delegateTo
    ) external payable {
        extendVerification(ids, storageTypes);
        setDelegate(ids, delegateTo);
    }

    function editProofTitle(uint256[] calldata ids, string[] calldata titles) external {
        requireItems(ids.length);
        requireLength(ids.length, titles.length);
        for (uint256 i = 0; i < ids.length; ++i) {
            _requireHolder(ids[i]);
            registry.setTitle(ids[i], titles[i]);
        }
    }

    function takeId() external returns (uint256) {
        if (msg.sender != address(registry)) revert NotRegistry(msg.sender);
        (uint256 id, ) = _sell(1, 0, 0);
        return id;
    }

    function _mintTitled(
        bytes32[] calldata hashes,
        string[] calldata titles,
        address to,
        uint256 published
    ) private returns (uint256) {
        (uint256 firstId, uint256 priceEach) = _sell(hashes.length, hashes.length, published);
        if (hashes.length == 1) registry.mintSingle(firstId, msg.sender, to, hashes[0], titles[0]);
        else registry.mintTitled(firstId, msg.sender, to, hashes, titles);
        emit Events.MintPaid(firstId, hashes.length, msg.sender, priceEach);
        return firstId;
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

        (uint256 firstId, uint256 priceEach) = _sell(proofs.length, proofs.length, published);
        registry.mintDescribed(firstId, msg.sender, to, proofs);
        emit Events.MintPaid(firstId, proofs.length, msg.sender, priceEach);
        for (uint256 i = 0; i < proofs.length; ++i) {
            if (proofs[i].withFileUrl) _publish(firstId + i, proofs[i].storageType, to, delegateTo);
        }
        _notifyReceiver(to, firstId, proofs.length);
    }

    /// Takes `count` ids, and the fees for `mints` tokens and `verifications` windows. Every mint and payment passes
    /// here, so this is where a pause stops them.
    function _sell(
        uint256 count,
        uint256 mints,
        uint256 verifications
    ) private returns (uint256 firstId, uint256 mintPrice) {
        // Prices have 80 bits, and the counts are bounded by the size of the call.
        unchecked {
            // With no branch between them, all these cost one SLOAD.
            uint256 minted = mintedCount;
            mintPrice = _mintPrice;
            uint256 expected = mints * mintPrice + verifications * _verificationPrice;
            mintedCount = uint32(minted + count);
            if (paused) revert EnforcedPause();
            if (minted + count > MAX_ID) revert RegistryFull();
            if (msg.value != expected) revert WrongPayment(expected, msg.value);
            firstId = minted + 1;
        }
    }

    function _publish(uint256 id, uint16 storageType, address to, address delegateTo) private {
        _openWindow(id, storageType, delegateTo, to == msg.sender ? 1 : 0);
        if (delegateTo != address(0)) emit Events.DelegateSet(id, delegateTo);
    }

    /// Comes last, so that a receiver that calls back finds every token and window in place.
    function _notifyReceiver(address to, uint256 firstId, uint256 count) private {
        if (to.code.length != 0) registry.notifyReceiver(msg.sender, to, firstId, count);
    }
}
