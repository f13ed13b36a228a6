// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

bytes32 constant ROLE_ADMIN = 0;
bytes32 constant ROLE_ISSUER = keccak256("PROOF_WHITELISTED");
bytes32 constant ROLE_CONFIRMER = keccak256("CONFIRM_WHITELISTED");
bytes32 constant ROLE_ORACLE = keccak256("ORACLE_ROLE");
bytes32 constant ROLE_ANCHOR = keccak256("ANCHOR_ROLE");

// An id, and a position in a holder's list, each take 31 bits of a `Token`.
uint256 constant MAX_ID = 2 ** 31 - 1;
uint256 constant MAX_TITLE_BYTES = 256;
uint256 constant MAX_DESCRIPTION_BYTES = 2048;
uint256 constant MAX_URI_BYTES = 8192;
uint256 constant MAX_REASON_BYTES = 1024;

uint256 constant FIRST_MINT_PRICE = 0.001 ether;
uint256 constant FIRST_VERIFICATION_PRICE = 0.004 ether;
uint256 constant MAX_PRICE = type(uint80).max;
uint32 constant FIRST_WINDOW = 14 days;
uint32 constant MAX_WINDOW = 365 days;
// Each one has every oracle download a file, so one fee buys only so many.
uint8 constant MAX_REPLACEMENTS = 5;

uint16 constant STORAGE_ARWEAVE = 0;
bytes4 constant ERC4906_INTERFACE_ID = 0x49064906;
// The length of BatchAnchor's code, which is frozen.
uint256 constant ANCHOR_CODE_BYTES = 2029;
