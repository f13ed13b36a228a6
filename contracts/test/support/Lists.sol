// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

function ids(uint256 id) pure returns (uint256[] memory list) {
    list = new uint256[](1);
    list[0] = id;
}

function words(bytes32 word) pure returns (bytes32[] memory list) {
    list = new bytes32[](1);
    list[0] = word;
}

function texts(string memory text) pure returns (string[] memory list) {
    list = new string[](1);
    list[0] = text;
}

function flags(bool flag) pure returns (bool[] memory list) {
    list = new bool[](1);
    list[0] = flag;
}

function storageTypes(uint16 storageType) pure returns (uint16[] memory list) {
    list = new uint16[](1);
    list[0] = storageType;
}

function mimeTypes(uint32 mimeType) pure returns (uint32[] memory list) {
    list = new uint32[](1);
    list[0] = mimeType;
}

function textOfLength(uint256 length) pure returns (string memory) {
    return string(new bytes(length));
}
