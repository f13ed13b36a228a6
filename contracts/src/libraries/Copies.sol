// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// The live tokens of one hash other than its very first, oldest first. The list is linked both ways, so that no
/// number of mints and deletions makes the earliest dearer to find. The entry of id 0 joins the two ends.
struct Copies {
    mapping(uint256 id => Link) links;
}

struct Link {
    uint32 earlier;
    uint32 later;
}

using CopiesLib for Copies global;

library CopiesLib {
    function append(Copies storage self, uint32 id) internal {
        uint32 last = self.links[0].earlier;
        self.links[id].earlier = last;
        self.links[last].later = id;
        self.links[0].earlier = id;
    }

    function remove(Copies storage self, uint256 id) internal {
        Link memory link = self.links[id];
        self.links[link.earlier].later = link.later;
        self.links[link.later].earlier = link.earlier;
        delete self.links[id];
    }

    /// 0 when the list is empty.
    function earliest(Copies storage self) internal view returns (uint256) {
        return self.links[0].later;
    }
}
