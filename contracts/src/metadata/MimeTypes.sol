// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";

/// Mirrors lib/core/publication/mime.ts. A type's number is its place in the table, from 0.
library MimeTypes {
    bytes private constant TABLE =
        "undefined "
        "application/pdf "
        "text/plain "
        "image/jpeg "
        "image/png "
        "image/gif "
        "image/webp "
        "image/svg+xml "
        "image/tiff "
        "image/heic "
        "image/avif "
        "image/bmp "
        "video/mp4 "
        "video/quicktime "
        "video/webm "
        "video/matroska "
        "audio/mpeg "
        "audio/wav "
        "audio/ogg "
        "audio/flac "
        "audio/mp4 "
        "application/zip "
        "application/gzip "
        "application/x-tar "
        "application/x-7z-compressed "
        "application/json "
        "application/xml "
        "text/csv "
        "text/html "
        "text/markdown "
        "application/rtf "
        "application/epub+zip "
        "application/msword "
        "application/vnd.ms-excel "
        "application/vnd.ms-powerpoint "
        "application/vnd.openxmlformats-officedocument.wordprocessingml.document "
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet "
        "application/vnd.openxmlformats-officedocument.presentationml.presentation "
        "application/vnd.oasis.opendocument.text "
        "application/vnd.oasis.opendocument.spreadsheet "
        "application/vnd.oasis.opendocument.presentation "
        "message/rfc822 "
        "application/dicom "
        "model/gltf-binary "
        "application/octet-stream ";

    /// A number past the end of the table is undefined too.
    function name(uint32 number) internal pure returns (string memory) {
        bytes memory table = TABLE;
        uint256 start = 0;
        for (uint256 i = 0; i < number; ++i) {
            start = Bytes.indexOf(table, " ", start) + 1;
            if (start == table.length) return "undefined";
        }
        return string(Bytes.slice(table, start, Bytes.indexOf(table, " ", start)));
    }
}
