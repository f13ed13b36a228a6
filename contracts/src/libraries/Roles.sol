// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";

library Roles {
    bytes32 internal constant ADMIN = 0;
    bytes32 internal constant ISSUER = keccak256("PROOF_WHITELISTED");
    bytes32 internal constant CONFIRMER = keccak256("CONFIRM_WHITELISTED");
    bytes32 internal constant ORACLE = keccak256("ORACLE_ROLE");
    bytes32 internal constant ANCHOR = keccak256("ANCHOR_ROLE");

    /// Reverts unless the caller has `role` in another contract's table.
    function check(IAccessControl table, bytes32 role) internal view {
        if (!table.hasRole(role, msg.sender)) {
            revert IAccessControl.AccessControlUnauthorizedAccount(msg.sender, role);
        }
    }
}
