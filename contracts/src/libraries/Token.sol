// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {MAX_ID} from "../Constants.sol";

/// A token in one word. From the low end: holder (160 bits), id (31), position in the holder's list (31),
/// and the time of minting (34, which lasts until the year 2514).
type Token is uint256;

using TokenLib for Token global;

library TokenLib {
    uint256 private constant ID_SHIFT = 160;
    uint256 private constant POSITION_SHIFT = 191;
    uint256 private constant TIME_SHIFT = 222;

    /// The caller keeps `id_` and `position_` within MAX_ID.
    function mintedNow(address holder_, uint256 id_, uint256 position_) internal view returns (Token) {
        return
            Token.wrap(
                uint160(holder_) |
                    (id_ << ID_SHIFT) |
                    (position_ << POSITION_SHIFT) |
                    (block.timestamp << TIME_SHIFT)
            );
    }

    function movedTo(Token self, address holder_, uint256 position_) internal pure returns (Token) {
        uint256 kept = Token.unwrap(self) & ~(type(uint160).max | (MAX_ID << POSITION_SHIFT));
        return Token.wrap(kept | uint160(holder_) | (position_ << POSITION_SHIFT));
    }

    function holder(Token self) internal pure returns (address) {
        return address(uint160(Token.unwrap(self)));
    }

    function id(Token self) internal pure returns (uint256) {
        return (Token.unwrap(self) >> ID_SHIFT) & MAX_ID;
    }

    function position(Token self) internal pure returns (uint256) {
        return (Token.unwrap(self) >> POSITION_SHIFT) & MAX_ID;
    }

    function timestamp(Token self) internal pure returns (uint64) {
        return uint64(Token.unwrap(self) >> TIME_SHIFT);
    }
}
