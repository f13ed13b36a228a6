// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Utils} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Utils.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {requireItems, requireLength} from "./Errors.sol";
import {IProofRegistry} from "./interfaces/IProofRegistry.sol";
import {ProofMetadata} from "./metadata/ProofMetadata.sol";
import {ProofRouter} from "./ProofRouter.sol";
import {Confirmations} from "./registry/Confirmations.sol";
import {ProofRecords} from "./registry/ProofRecords.sol";
import {ProofInput} from "./Types.sol";

/// Proofs as ERC-721 tokens, and the role table. It creates its own router, so there is nothing to initialize
/// and the deployer needs no role.
contract ProofRegistry is IProofRegistry, ProofRecords, Confirmations {
    bytes4 private constant ERC4906_INTERFACE_ID = 0x49064906;

    ProofRouter public immutable router;
    ProofMetadata private immutable _metadata;
    address private immutable _firstAdmin;
    bytes32 private immutable _salt;

    error NotRouter(address account);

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

    function addProof(
        bytes32 hash,
        string calldata description,
        address to
    ) public onlyRole(PROOF_WHITELISTED) returns (uint256 id) {
        id = router.takeId();
        _createAdded(id, hash, description, to);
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

    /// @inheritdoc IProofRegistry
    function mintTitled(
        uint256 firstId,
        address issuer,
        address to,
        bytes32[] calldata hashes,
        string[] calldata titles
    ) external onlyRouter {
        uint256 position = _reserve(to, firstId, hashes.length);
        unchecked {
            for (uint256 i = 0; i < hashes.length; ++i)
                _create(firstId + i, position + i, hashes[i], issuer, to, titles[i]);
        }
    }

    /// @inheritdoc IProofRegistry
    function mintDescribed(
        uint256 firstId,
        address issuer,
        address to,
        ProofInput[] calldata proofs
    ) external onlyRouter {
        uint256 position = _reserve(to, firstId, proofs.length);
        for (uint256 i = 0; i < proofs.length; ++i)
            _createDescribed(firstId + i, position + i, issuer, to, proofs[i]);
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
        _editTitle(id, title);
    }

    function announceMetadataUpdate(uint256 id) external onlyRouter {
        emit MetadataUpdate(id);
    }

    function totalSupply() external view returns (uint256) {
        return router.mintedCount() - _deletedCount;
    }

    /// @inheritdoc IProofRegistry
    function custodyOf(uint256 id) external view returns (address holder, uint48 transfers) {
        _hashOf(id);
        return (_ownerOf(id), _transfersOf(id));
    }

    /// @inheritdoc IProofRegistry
    function hashOf(uint256 id) external view returns (bytes32) {
        return _hashOf(id);
    }

    /// The constructor's arguments. The same runtime code can sit on storage that another constructor made up.
    /// A verifier rules that out by deriving this contract's CREATE2 address from these two.
    function origin() external view returns (address admin, bytes32 salt) {
        return (_firstAdmin, _salt);
    }

    function tokenURI(uint256 id) public view override returns (string memory) {
        _requireOwned(id);
        return _metadata.render(id, getProof(id), router.getVerification(id));
    }

    function supportsInterface(
        bytes4 interfaceId
    ) public view override(AccessControl, ERC721, IERC165) returns (bool) {
        return interfaceId == ERC4906_INTERFACE_ID || super.supportsInterface(interfaceId);
    }

    function _requireLive(uint256 id) internal view override {
        _requireOwned(id);
    }
}
