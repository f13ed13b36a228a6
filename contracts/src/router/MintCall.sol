// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IProofRegistry} from "../interfaces/IProofRegistry.sol";

library MintCall {
    /// Does what `registry.mintTitled(firstId, msg.sender, to, hashes, titles)` does, without encoding the two
    /// arrays again: it sends five head words, then our own calldata whole, and points the heads into that copy.
    function mintTitled(
        IProofRegistry registry,
        uint256 firstId,
        address to,
        bytes32[] calldata hashes,
        string[] calldata titles
    ) internal {
        bytes4 selector = IProofRegistry.mintTitled.selector;
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let start := mload(0x40)
            mstore(start, selector)
            mstore(add(start, 0x04), firstId)
            mstore(add(start, 0x24), caller())
            mstore(add(start, 0x44), shr(96, shl(96, to)))
            // The copy starts 0xa0 into the arguments, and an array's length lies 0x20 before its offset.
            mstore(add(start, 0x64), add(hashes.offset, 0x80))
            mstore(add(start, 0x84), add(titles.offset, 0x80))
            calldatacopy(add(start, 0xa4), 0, calldatasize())
            if iszero(call(gas(), registry, 0, start, add(0xa4, calldatasize()), 0, 0)) {
                returndatacopy(start, 0, returndatasize())
                revert(start, returndatasize())
            }
        }
    }
}
