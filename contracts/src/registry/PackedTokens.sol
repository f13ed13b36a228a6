// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {Copies} from "../libraries/Copies.sol";
import {Holdings} from "../libraries/Holdings.sol";
import {Token, TokenLib} from "../libraries/Token.sol";

/// OpenZeppelin's ERC-721 over storage of our own. The first token of a hash lives in the slot that the hash
/// names, so that one write both stores it and makes it findable. A deleted token keeps its slot, with no holder.
abstract contract PackedTokens is ERC721 {
    /// Stays empty until the token is in other hands than its issuer's.
    struct Custody {
        address issuer;
        uint48 transfers;
    }

    uint256 internal _deletedCount;
    mapping(uint256 id => bytes32) private _hashes;
    mapping(bytes32 hash => Token) private _firstTokens;
    mapping(uint256 id => Token) private _laterTokens;
    mapping(bytes32 hash => Copies) private _copies;
    mapping(address holder => Holdings) private _holdings;
    mapping(uint256 id => Custody) private _custody;

    error ERC721OutOfBoundsIndex(address owner, uint256 index);
    error ProofNotFound(uint256 id);

    error ZeroHash();

    function tokenOfOwnerByIndex(address owner, uint256 index) external view returns (uint256) {
        if (index >= balanceOf(owner)) revert ERC721OutOfBoundsIndex(owner, index);
        return _holdings[owner].idAt(index + 1);
    }

    function balanceOf(address owner) public view override returns (uint256) {
        if (owner == address(0)) revert ERC721InvalidOwner(owner);
        return _holdings[owner].balance();
    }

    /// Gives `count` new ids their places in the list of `to`. The caller then fills each with `_store`.
    function _reserve(address to, uint256 firstId, uint256 count) internal returns (uint256 firstPosition) {
        if (to == address(0)) revert ERC721InvalidReceiver(to);

        firstPosition = _holdings[to].append(firstId, count);
    }

    function _store(uint256 id, uint256 position, bytes32 hash, address issuer, address to) internal {
        if (hash == 0) revert ZeroHash();
        _hashes[id] = hash;
        Token token = TokenLib.mintedNow(to, id, position);
        if (Token.unwrap(_firstTokens[hash]) == 0) {
            _firstTokens[hash] = token;
        } else {
            _laterTokens[id] = token;
            _copies[hash].append(uint32(id));
        }
        if (issuer != to) _custody[id].issuer = issuer;
        emit Transfer(address(0), to, id);
    }

    /// Transfers and deletes. Mints go through `_reserve` and `_store` instead.
    function _update(address to, uint256 id, address auth) internal override returns (address from) {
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
            if (_laterTokens[id].id() == id) _copies[_hashes[id]].remove(id);
        } else {
            _rewrite(token.movedTo(to, _holdings[to].append(id, 1)));
        }
        emit Transfer(from, to, id);
    }

    function _ownerOf(uint256 id) internal view override returns (address) {
        return _tokenOf(id).holder();
    }

    /// All zero for an id never minted.
    function _tokenOf(uint256 id) internal view returns (Token) {
        Token first = _firstTokens[_hashes[id]];
        return first.id() == id ? first : _laterTokens[id];
    }

    function _hashOf(uint256 id) internal view returns (bytes32 hash) {
        hash = _hashes[id];
        if (hash == 0) revert ProofNotFound(id);
    }

    function _issuerOf(uint256 id) internal view returns (address issuer) {
        issuer = _custody[id].issuer;
        if (issuer == address(0)) issuer = _ownerOf(id);
        if (issuer == address(0)) revert ProofNotFound(id);
    }

    function _transfersOf(uint256 id) internal view returns (uint48) {
        return _custody[id].transfers;
    }

    function _earliestLive(bytes32 hash) internal view returns (uint256) {
        Token first = _firstTokens[hash];
        return first.holder() == address(0) ? _copies[hash].earliest() : first.id();
    }

    function _rewrite(Token token) private {
        uint256 id = token.id();
        bytes32 hash = _hashes[id];
        if (_firstTokens[hash].id() == id) _firstTokens[hash] = token;
        else _laterTokens[id] = token;
    }
}
