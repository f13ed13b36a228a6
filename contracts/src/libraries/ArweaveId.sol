// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";

/// An Arweave id is 32 bytes, spelled as 43 characters of base64url. The bytes take one slot and the text three.
library ArweaveId {
    error InvalidArweaveId(string url);

    /// Accepts only the canonical spelling, whose two spare bits are zero: gateways refuse the others.
    function parse(string calldata url) internal pure returns (bytes32) {
        bytes calldata text = bytes(url);
        if (text.length != 43) revert InvalidArweaveId(url);
        uint256 bits = 0;
        for (uint256 i = 0; i < 42; ++i) bits = (bits << 6) | _digit(url, text[i]);
        uint256 last = _digit(url, text[42]);
        if (last & 3 != 0) revert InvalidArweaveId(url);
        return bytes32((bits << 4) | (last >> 2));
    }

    function format(bytes32 id) internal pure returns (string memory) {
        return Base64.encodeURL(abi.encode(id));
    }

    function _digit(string calldata url, bytes1 char) private pure returns (uint256) {
        unchecked {
            if (char >= "a" && char <= "z") return uint8(char) - 0x61 + 26;
            if (char >= "A" && char <= "Z") return uint8(char) - 0x41;
            if (char >= "0" && char <= "9") return uint8(char) - 0x30 + 52;
        }
        if (char == "-") return 62;
        if (char == "_") return 63;
        revert InvalidArweaveId(url);
    }
}
