// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {ZeroAddress} from "../Errors.sol";
import {Roles} from "../libraries/Roles.sol";

/// The roles of the registry, the router and the anchor. It always has an admin.
abstract contract RoleTable is AccessControl {
    bytes32 public constant PROOF_WHITELISTED = Roles.ISSUER;
    bytes32 public constant CONFIRM_WHITELISTED = Roles.CONFIRMER;
    bytes32 public constant ORACLE_ROLE = Roles.ORACLE;
    bytes32 public constant ANCHOR_ROLE = Roles.ANCHOR;

    uint256 private _adminCount;

    error LastAdmin(address account);

    function batchGrantRole(bytes32 role, address[] calldata accounts) external onlyRole(getRoleAdmin(role)) {
        for (uint256 i = 0; i < accounts.length; ++i) _grantRole(role, accounts[i]);
    }

    function _grantRole(bytes32 role, address account) internal virtual override returns (bool granted) {
        // The zero address would count as an admin, and let the last real one leave.
        if (account == address(0)) revert ZeroAddress();
        granted = super._grantRole(role, account);
        if (granted && role == DEFAULT_ADMIN_ROLE) ++_adminCount;
    }

    function _revokeRole(bytes32 role, address account) internal virtual override returns (bool revoked) {
        revoked = super._revokeRole(role, account);
        if (revoked && role == DEFAULT_ADMIN_ROLE && --_adminCount == 0) revert LastAdmin(account);
    }
}
