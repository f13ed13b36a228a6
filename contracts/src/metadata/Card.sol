// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Text} from "./Text.sol";

/// A token's picture, in SVG.
library Card {
    uint256 private constant TITLE_CHARACTERS = 30;

    function draw(
        uint256 id,
        string memory title,
        bytes32 hash,
        string memory status,
        bool titleEdited
    ) internal pure returns (string memory) {
        return
            string.concat(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 500 500' font-family='Georgia,serif' "
                "text-anchor='middle' fill='#1c2430'><rect width='500' height='500' fill='#faf8f3'/>"
                "<g fill='none' stroke='#1f4e79'><rect x='16' y='16' width='468' height='468'/>"
                "<circle cx='250' cy='130' r='54' stroke-width='4'/><circle cx='250' cy='130' r='44'/></g>"
                "<text x='250' y='148' font-size='52' fill='#1f4e79'>S</text>"
                "<text x='250' y='226' font-size='18'>Sealstone proof ",
                Strings.toString(id),
                "</text><text x='250' y='286' font-size='24'>",
                Text.toXml(title, TITLE_CHARACTERS),
                titleEdited ? "</text><text x='250' y='312' font-size='14'>Title edited" : "",
                "</text><g font-family='monospace' font-size='16'><text x='250' y='346'>",
                Strings.toHexString(uint256(hash) >> 128, 16),
                "</text><text x='260' y='370'>",
                _withoutPrefix(Strings.toHexString(uint128(uint256(hash)), 16)),
                "</text></g><text x='250' y='440' font-size='20' fill='#1f4e79'>",
                status,
                "</text></svg>"
            );
    }

    function _withoutPrefix(string memory hexText) private pure returns (string memory) {
        return string(Bytes.slice(bytes(hexText), 2));
    }
}
