// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// One holder's tokens, in 32-bit cells that lie eight to a slot. Cell 0 is the balance, so a holder's first
/// seven tokens share its slot. Cells 1 to the balance are ids.
struct Holdings {
    uint256[2 ** 28] words;
}

using HoldingsLib for Holdings global;

library HoldingsLib {
    uint256 private constant CELL = type(uint32).max;

    function push(Holdings storage self, uint256 id) internal returns (uint256 position) {
        unchecked {
            uint256 head = self.words[0] + 1;
            position = head & CELL;
            uint256 cell = id << ((position & 7) << 5);
            if (position < 8) head |= cell;
            else self.words[position >> 3] |= cell;
            self.words[0] = head;
        }
    }

    /// Appends `count` consecutive ids, with one write for each slot.
    function append(
        Holdings storage self,
        uint256 firstId,
        uint256 count
    ) internal returns (uint256 firstPosition) {
        unchecked {
            uint256 word = self.words[0];
            firstPosition = (word & CELL) + 1;
            word += count;
            if (firstPosition >= 8) {
                self.words[0] = word;
                word = self.words[firstPosition >> 3];
            }
            for (uint256 i = 0; i < count; ++i) {
                uint256 position = firstPosition + i;
                word |= (firstId + i) << ((position & 7) << 5);
                if (position & 7 == 7 || i + 1 == count) {
                    self.words[position >> 3] = word;
                    word = 0;
                }
            }
        }
    }

    /// Fills the gap at `position` with the last id, and returns that id. Cells past the balance stay zero,
    /// which appending relies on.
    function remove(Holdings storage self, uint256 position) internal returns (uint256 movedId) {
        uint256 last = balance(self);
        movedId = idAt(self, last);
        _set(self, position, movedId);
        _set(self, last, 0);
        _set(self, 0, last - 1);
    }

    function balance(Holdings storage self) internal view returns (uint256) {
        return self.words[0] & CELL;
    }

    function idAt(Holdings storage self, uint256 position) internal view returns (uint256) {
        return (self.words[position >> 3] >> ((position & 7) << 5)) & CELL;
    }

    function _set(Holdings storage self, uint256 position, uint256 value) private {
        uint256 shift = (position & 7) << 5;
        self.words[position >> 3] = (self.words[position >> 3] & ~(CELL << shift)) | (value << shift);
    }
}
