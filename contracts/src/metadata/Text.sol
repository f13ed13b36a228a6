// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";

/// Makes any bytes safe inside JSON or XML. What the format cannot hold becomes U+FFFD.
library Text {
    bytes private constant REPLACEMENT = hex"efbfbd";
    bytes16 private constant HEX_DIGITS = "0123456789abcdef";

    /// The inside of a JSON string. Valid UTF-8 parses back unchanged.
    function toJson(string memory text) internal pure returns (string memory) {
        return _escape(bytes(text), type(uint256).max, _jsonCharacter);
    }

    /// XML text, cut with an ellipsis after `maxCharacters`.
    function toXml(string memory text, uint256 maxCharacters) internal pure returns (string memory) {
        return _escape(bytes(text), maxCharacters, _xmlCharacter);
    }

    /// One of a table of words that each end in a space. A number past the end gives the first.
    function word(bytes memory table, uint256 number) internal pure returns (string memory) {
        uint256 start = 0;
        for (uint256 i = 0; i < number; ++i) {
            start = Bytes.indexOf(table, " ", start) + 1;
            if (start == table.length) return word(table, 0);
        }
        return string(Bytes.slice(table, start, Bytes.indexOf(table, " ", start)));
    }

    /// `substitute` gives what to write for a character, or nothing to keep it.
    function _escape(
        bytes memory text,
        uint256 maxCharacters,
        function(bytes memory, uint256) pure returns (bytes memory) substitute
    ) private pure returns (string memory) {
        // The longest substitute has six bytes, and the ellipsis three.
        bytes memory out = new bytes(text.length * 6 + 3);
        uint256 written = 0;
        uint256 read = 0;
        for (; read < text.length && maxCharacters != 0; --maxCharacters) {
            uint256 width = _characterWidth(text, read);
            bytes memory other = width == 0 ? REPLACEMENT : substitute(text, read);
            written =
                other.length == 0
                    ? _copy(out, written, text, read, width)
                    : _copy(out, written, other, 0, other.length);
            read += width == 0 ? 1 : width;
        }
        if (read < text.length) written = _copy(out, written, unicode"…", 0, 3);
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            mstore(out, written)
        }
        return string(out);
    }

    function _jsonCharacter(bytes memory text, uint256 index) private pure returns (bytes memory other) {
        uint8 char = uint8(text[index]);
        if (char < 0x20 || char == 0x22 || char == 0x5c) {
            return bytes.concat("\\u00", HEX_DIGITS[char >> 4], HEX_DIGITS[char & 15]);
        }
    }

    function _xmlCharacter(bytes memory text, uint256 index) private pure returns (bytes memory other) {
        bytes1 char = text[index];
        if (char == "&") return "&amp;";
        if (char == "<") return "&lt;";
        if (char == ">") return "&gt;";
        if (char < 0x20) return " ";
        // U+FFFE and U+FFFF are valid UTF-8, but not valid XML.
        if (char == 0xef && text[index + 1] == 0xbf && text[index + 2] >= 0xbe) return REPLACEMENT;
    }

    /// The number of bytes in the character at `index`, or 0 unless it is well-formed by RFC 3629.
    function _characterWidth(bytes memory text, uint256 index) private pure returns (uint256 width) {
        bytes1 lead = text[index];
        if (lead < 0x80) return 1;
        if (lead < 0xc2 || lead > 0xf4) return 0;
        width = lead < 0xe0 ? 2 : (lead < 0xf0 ? 3 : 4);
        if (index + width > text.length) return 0;
        for (uint256 i = 1; i < width; ++i) if (text[index + i] & 0xc0 != 0x80) return 0;

        bytes1 second = text[index + 1];
        bool overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
        bool surrogate = lead == 0xed && second > 0x9f;
        bool beyondUnicode = lead == 0xf4 && second > 0x8f;
        if (overlong || surrogate || beyondUnicode) return 0;
    }

    function _copy(
        bytes memory out,
        uint256 written,
        bytes memory source,
        uint256 start,
        uint256 length
    ) private pure returns (uint256) {
        for (uint256 i = 0; i < length; ++i) out[written + i] = source[start + i];
        return written + length;
    }
}
