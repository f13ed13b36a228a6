// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {ERC4906_INTERFACE_ID} from "../Constants.sol";
import {ERC721OutOfBoundsIndex, ProofNotFound} from "../Errors.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Holdings} from "../libraries/Holdings.sol";
import {Token} from "../libraries/Token.sol";

/// OpenZeppelin's ERC-721 over storage of our own. The first token of a hash lives in the slot that the hash
/// names, so that one write both stores it and makes it findable. A deleted token keeps its slots, with no holder.
abstract contract PackedTokens is ERC721, IProofRegistry {
    /// A struct, so that a mint can read and write it through one pointer.
    struct First {
        Token token;
    }

    /// A later token of a hash. It names the first in place of the hash, and so takes no more slots than that one.
    /// The live copies of a hash form a list, oldest first, that is linked both ways: no number of mints and
    /// deletions makes the earliest dearer to find. The entry of the first token's id holds the list's two ends.
    struct Copy {
        Token token;
        uint32 firstId;
        uint32 earlier;
        uint32 later;
    }

    /// Stays empty until the token is in other hands than its issuer's.
    struct Custody {
        address issuer;
        uint48 transfers;
    }

    uint256 internal _deletedCount;
    /// Zero for a copy.
    mapping(uint256 id => bytes32) internal _hashes;
    mapping(bytes32 hash => First) internal _firstTokens;
    mapping(address holder => Holdings) internal _holdings;
    mapping(uint256 id => Custody) internal _custody;
    mapping(uint256 id => Copy) private _copies;

    function tokenOfOwnerByIndex(address owner, uint256 index) external view returns (uint256) {
        if (index >= balanceOf(owner)) revert ERC721OutOfBoundsIndex(owner, index);
        return _holdings[owner].idAt(index + 1);
    }

    function custodyOf(uint256 id) external view returns (address holder, uint48 transfers) {
        Token token = _tokenOf(id);
        if (Token.unwrap(token) == 0) revert ProofNotFound(id);
        return (token.holder(), _custody[id].transfers);
    }

    function hashOf(uint256 id) public view returns (bytes32) {
        bytes32 hash = _hashes[id];
        if (hash == 0) hash = _hashes[_copies[id].firstId];
        if (hash == 0) revert ProofNotFound(id);
        return hash;
    }

    function balanceOf(address owner) public view override(ERC721, IERC721) returns (uint256) {
        if (owner == address(0)) revert ERC721InvalidOwner(owner);
        return _holdings[owner].balance();
    }

    function supportsInterface(
        bytes4 interfaceId
    ) public view virtual override(ERC721, IERC165) returns (bool) {
        return interfaceId == ERC4906_INTERFACE_ID || super.supportsInterface(interfaceId);
    }

    function _storeCopy(Token token, uint32 firstId) internal {
        uint32 id = uint32(token.id());
        Copy storage ends = _copies[firstId];
        uint32 newest = ends.earlier;
        _copies[id] = Copy({token: token, firstId: firstId, earlier: newest, later: 0});
        _copies[newest == 0 ? firstId : newest].later = id;
        ends.earlier = id;
    }

    /// Transfers and deletes. Mints do not come here.
    function _update(address to, uint256 id, address auth) internal virtual override returns (address from) {
        Token token = _tokenOf(id);
        from = token.holder();
        _checkAuthorized(from, auth, id);
        _approve(address(0), id, address(0), false);

        Custody storage custody = _custody[id];
        if (custody.issuer == address(0)) custody.issuer = from;
        ++custody.transfers;

        uint256 movedId = _holdings[from].remove(token.position());
        if (movedId != id) _rewrite(_tokenOf(movedId).movedTo(from, token.position()));

        if (to == address(0)) {
            _rewrite(token.movedTo(to, 0));
            ++_deletedCount;
            if (_hashes[id] == 0) _unlink(_copies[id]);
        } else {
            _rewrite(token.movedTo(to, _holdings[to].push(id)));
        }
        emit Transfer(from, to, id);
    }

    /// A deleted token has no metadata to fetch again.
    function _announce(uint256 id) internal {
        if (_ownerOf(id) != address(0)) emit MetadataUpdate(id);
    }

    function _ownerOf(uint256 id) internal view override returns (address) {
        return _tokenOf(id).holder();
    }

    /// All zero for an id never minted.
    function _tokenOf(uint256 id) internal view returns (Token) {
        bytes32 hash = _hashes[id];
        return hash == 0 ? _copies[id].token : _firstTokens[hash].token;
    }

    function _issuerOf(uint256 id) internal view returns (address issuer) {
        issuer = _custody[id].issuer;
        if (issuer == address(0)) issuer = _ownerOf(id);
        if (issuer == address(0)) revert ProofNotFound(id);
    }

    /// 0 if there is none.
    function _earliestLive(bytes32 hash) internal view returns (uint256) {
        Token first = _firstTokens[hash].token;
        return first.holder() == address(0) ? _copies[first.id()].later : first.id();
    }

    function _unlink(Copy storage copy) private {
        (uint32 firstId, uint32 earlier, uint32 later) = (copy.firstId, copy.earlier, copy.later);
        _copies[earlier == 0 ? firstId : earlier].later = later;
        _copies[later == 0 ? firstId : later].earlier = earlier;
    }

    function _rewrite(Token token) private {
        bytes32 hash = _hashes[token.id()];
        if (hash == 0) _copies[token.id()].token = token;
        else _firstTokens[hash].token = token;
    }
}
