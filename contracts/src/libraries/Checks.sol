// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {EmptyBatch, LengthMismatch} from "../Errors.sol";

/// Reverts unless the caller has `role` in another contract's table.
function requireRole(IAccessControl table, bytes32 role) view {
    if (!table.hasRole(role, msg.sender)) {
        revert IAccessControl.AccessControlUnauthorizedAccount(msg.sender, role);
    }
}

function requireItems(uint256 count) pure {
    if (count == 0) revert EmptyBatch();
}

function requireLength(uint256 expected, uint256 actual) pure {
    if (actual != expected) revert LengthMismatch(expected, actual);
}
