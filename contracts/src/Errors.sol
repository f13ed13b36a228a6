// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

error EmptyBatch();
error EnforcedPause();
error LengthMismatch(uint256 expected, uint256 actual);
error NotHolder(uint256 id, address account);
error ZeroAddress();

function requireItems(uint256 count) pure {
    if (count == 0) revert EmptyBatch();
}

function requireLength(uint256 expected, uint256 actual) pure {
    if (actual != expected) revert LengthMismatch(expected, actual);
}
