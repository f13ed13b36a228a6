// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {ROLE_ANCHOR, ROLE_CONFIRMER, ROLE_ISSUER, ROLE_ORACLE} from "../Constants.sol";
import {LastAdmin, ZeroAddress} from "../Errors.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";

/// The roles of the registry, the router and the anchor. It always has an admin.
abstract contract RoleTable is AccessControl, IProofRegistry {
    bytes32 public constant PROOF_WHITELISTED = ROLE_ISSUER;
    bytes32 public constant CONFIRM_WHITELISTED = ROLE_CONFIRMER;
    bytes32 public constant ORACLE_ROLE = ROLE_ORACLE;
    bytes32 public constant ANCHOR_ROLE = ROLE_ANCHOR;

    uint256 private _adminCount;

    function batchGrantRole(bytes32 role, address[] calldata accounts) external onlyRole(getRoleAdmin(role)) {
        for (uint256 i = 0; i < accounts.length; ++i) _grantRole(role, accounts[i]);
    }

    function supportsInterface(
        bytes4 interfaceId
    ) public view virtual override(AccessControl, IERC165) returns (bool) {
        return super.supportsInterface(interfaceId);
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
