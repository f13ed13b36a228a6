// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Utils} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Utils.sol";
import {ANCHOR_CODE_BYTES, MAX_TITLE_BYTES} from "./Constants.sol";
import {AlreadyAdded, NotIssuer, NotRouter, TitleTooLong, ZeroHash} from "./Errors.sol";
import {Events} from "./Events.sol";
import {IBatchAnchor} from "./interfaces/IBatchAnchor.sol";
import {IProofRouter} from "./interfaces/IProofRouter.sol";
import {requireItems, requireLength} from "./libraries/Checks.sol";
import {Holdings} from "./libraries/Holdings.sol";
import {Token, TokenLib} from "./libraries/Token.sol";
import {ProofMetadata} from "./metadata/ProofMetadata.sol";
import {ProofRouter} from "./ProofRouter.sol";
import {Confirmations} from "./registry/Confirmations.sol";
import {PackedTokens} from "./registry/PackedTokens.sol";
import {ProofRecords} from "./registry/ProofRecords.sol";
import {RoleTable} from "./registry/RoleTable.sol";
import {ProofInput} from "./Types.sol";

/// Mints, and ties the registry's parts together. It creates its own router, so there is nothing to initialize
/// and the deployer needs no role. IProofRegistry describes each function.
contract ProofRegistry is ProofRecords, Confirmations {
    IProofRouter public immutable router;
    ProofMetadata private immutable _metadata;
    address private immutable _firstAdmin;
    bytes32 private immutable _salt;

    modifier onlyRouter() {
        if (msg.sender != address(router)) revert NotRouter(msg.sender);
        _;
    }

    constructor(address admin, bytes32 salt) ERC721("Sealstone", "SEAL") {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        router = new ProofRouter(this);
        _metadata = new ProofMetadata();
        _firstAdmin = admin;
        _salt = salt;
    }

    function mintSingle(
        uint256 id,
        address issuer,
        address to,
        bytes32 hash,
        string calldata title
    ) external onlyRouter {
        _create(id, _holdingsOf(to).push(id), hash, issuer, to, title);
    }

    function mintTitled(
        uint256 firstId,
        address issuer,
        address to,
        bytes32[] calldata hashes,
        string[] calldata titles
    ) external onlyRouter {
        uint256 position = _holdingsOf(to).append(firstId, hashes.length);
        unchecked {
            for (uint256 i = 0; i < hashes.length; ++i)
                _create(firstId + i, position + i, hashes[i], issuer, to, titles[i]);
        }
    }

    function mintDescribed(
        uint256 firstId,
        address issuer,
        address to,
        ProofInput[] calldata proofs
    ) external onlyRouter {
        uint256 position = _holdingsOf(to).append(firstId, proofs.length);
        for (uint256 i = 0; i < proofs.length; ++i)
            _createDescribed(firstId + i, position + i, issuer, to, proofs[i]);
    }

    function addProof(
        bytes32 hash,
        string calldata description,
        address to
    ) public onlyRole(PROOF_WHITELISTED) returns (uint256 id) {
        id = router.takeId();
        if (_standingAdded[hash] != 0) revert AlreadyAdded(hash, _standingAdded[hash]);
        _create(id, _holdingsOf(to).push(id), hash, msg.sender, to, description[:0]);
        _describe(id, description, 0, description[:0]);
        _standingAdded[hash] = id;
        _records[id].added = true;
        emit Events.ProofAdded(id);
        ERC721Utils.checkOnERC721Received(msg.sender, address(0), to, id, "");
    }

    function addProofs(
        bytes32[] calldata hashes,
        string[] calldata descriptions,
        address[] calldata recipients
    ) external returns (uint256[] memory ids) {
        requireItems(hashes.length);
        requireLength(hashes.length, descriptions.length);
        requireLength(hashes.length, recipients.length);
        ids = new uint256[](hashes.length);
        for (uint256 i = 0; i < hashes.length; ++i)
            ids[i] = addProof(hashes[i], descriptions[i], recipients[i]);
    }

    function notifyReceiver(
        address operator,
        address to,
        uint256 firstId,
        uint256 count
    ) external onlyRouter {
        for (uint256 i = 0; i < count; ++i)
            ERC721Utils.checkOnERC721Received(operator, address(0), to, firstId + i, "");
    }

    function setTitle(uint256 id, string calldata title) external onlyRouter {
        delete _records[id].shortTitle;
        delete _records[id].longTitle;
        _writeTitle(id, title);
        _records[id].titleEdited = true;
        emit Events.TitleEdited(id, title);
        _announce(id);
    }

    function announceMetadataUpdate(uint256 id) external onlyRouter {
        _announce(id);
    }

    function totalSupply() external view returns (uint256) {
        return router.mintedCount() - _deletedCount;
    }

    function origin() external view returns (address admin, bytes32 salt) {
        return (_firstAdmin, _salt);
    }

    function tokenURI(uint256 id) public view override returns (string memory) {
        _requireOwned(id);
        return _metadata.render(id, getProof(id), _records[id].titleEdited, router.getVerification(id));
    }

    function supportsInterface(
        bytes4 interfaceId
    ) public view override(PackedTokens, RoleTable) returns (bool) {
        return super.supportsInterface(interfaceId);
    }

    /// None of our contracts could ever pass a token on. A mint to one fails for want of the receiver's hook.
    function _update(address to, uint256 id, address auth) internal override returns (address) {
        if (to == address(this) || to == address(router) || to == address(_metadata) || _isAnchor(to))
            revert ERC721InvalidReceiver(to);
        return super._update(to, id, auth);
    }

    function _requireLive(uint256 id) internal view override {
        _requireOwned(id);
    }

    /// Every token is made here. The caller has given the id its `position` in the list of `to`.
    function _create(
        uint256 id,
        uint256 position,
        bytes32 hash,
        address issuer,
        address to,
        string calldata title
    ) private {
        if (hash == 0) revert ZeroHash();
        Token token = TokenLib.mintedNow(to, id, position);
        First storage first = _firstTokens[hash];
        if (Token.unwrap(first.token) == 0) {
            first.token = token;
            _hashes[id] = hash;
        } else {
            _storeCopy(token, uint32(first.token.id()));
        }
        if (issuer != to) _custody[id].issuer = issuer;
        if (bytes(title).length != 0) _writeTitle(id, title);
        emit Transfer(address(0), to, id);
        emit Events.ProofCreated(id, hash, issuer, title);
    }

    function _createDescribed(
        uint256 id,
        uint256 position,
        address issuer,
        address to,
        ProofInput calldata input
    ) private {
        // Checked while the new token does not exist yet, so that it cannot supersede itself.
        if (input.prev != 0 && _issuerOf(input.prev) != issuer) revert NotIssuer(input.prev, issuer);
        _create(id, position, input.hash, issuer, to, input.title);
        _describe(id, input.description, input.uriHash, input.uri);
        if (input.prev != 0) _supersede(input.prev, id);
    }

    function _writeTitle(uint256 id, string calldata title) private {
        uint256 length = bytes(title).length;
        if (length < 32) _records[id].shortTitle = bytes32(bytes(title)) | bytes32(length);
        else if (length <= MAX_TITLE_BYTES) _records[id].longTitle = title;
        else revert TitleTooLong(length, MAX_TITLE_BYTES);
    }

    function _holdingsOf(address receiver) private view returns (Holdings storage) {
        if (receiver == address(0)) revert ERC721InvalidReceiver(receiver);
        return _holdings[receiver];
    }

    /// Deriving its address would take its whole creation code, for which the limit of EIP-3860 leaves no room.
    function _isAnchor(address account) private view returns (bool) {
        if (account.code.length != ANCHOR_CODE_BYTES) return false;
        (, bytes memory answer) = account.staticcall(abi.encodeCall(IBatchAnchor.registry, ()));
        return bytes32(answer) == bytes32(uint256(uint160(address(this))));
    }
}
