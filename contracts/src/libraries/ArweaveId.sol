// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {InvalidArweaveId} from "../Errors.sol";

/// An Arweave id is 32 bytes, spelled as 43 characters of base64url. The bytes take one slot and the text three.
library ArweaveId {
    /// The value of each ASCII character as a digit, or ff.
    bytes private constant DIGITS =
        hex"ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
        hex"ffffffffffffffffffffffffff3effff3435363738393a3b3c3dffffffffffff"
        hex"ff000102030405060708090a0b0c0d0e0f10111213141516171819ffffffff3f"
        hex"ff1a1b1c1d1e1f202122232425262728292a2b2c2d2e2f30313233ffffffffff";

    /// Accepts only the canonical spelling, whose two spare bits are zero: gateways refuse the others.
    function parse(string calldata url) internal pure returns (bytes32) {
        (bytes calldata text, bytes memory digits) = (bytes(url), DIGITS);
        if (text.length != 43) revert InvalidArweaveId(url);
        (uint256 bits, uint256 digit) = (0, 0);
        for (uint256 i = 0; i < 43; ++i) {
            bits = (bits << 6) | digit;
            uint256 char = uint8(text[i]);
            if (char > 127 || (digit = uint8(digits[char])) > 63) revert InvalidArweaveId(url);
        }
        if (digit & 3 != 0) revert InvalidArweaveId(url);
        return bytes32((bits << 4) | (digit >> 2));
    }

    function format(bytes32 id) internal pure returns (string memory) {
        return Base64.encodeURL(abi.encode(id));
    }
}
