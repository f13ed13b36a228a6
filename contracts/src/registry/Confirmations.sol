// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {AlreadyConfirmed, InvalidQuorum, NotConfirmed} from "../Errors.sol";
import {Events} from "../Events.sol";
import {RoleTable} from "./RoleTable.sol";

/// Who vouches for a token. The quorum is for readers to apply: nothing on chain depends on it.
abstract contract Confirmations is RoleTable {
    uint32 public confirmationQuorum;

    mapping(uint256 id => uint256) private _counts;
    mapping(uint256 id => mapping(address confirmer => bool)) private _confirmed;

    constructor() {
        _setQuorum(1);
    }

    function addConfirmation(uint256 id) external onlyRole(CONFIRM_WHITELISTED) {
        _requireLive(id);
        if (_confirmed[id][msg.sender]) revert AlreadyConfirmed(id, msg.sender);
        _confirmed[id][msg.sender] = true;
        ++_counts[id];
        emit Events.ConfirmationAdded(id, msg.sender);
    }

    function deleteConfirmation(uint256 id) external {
        if (!_confirmed[id][msg.sender]) {
            _checkRole(CONFIRM_WHITELISTED);
            revert NotConfirmed(id, msg.sender);
        }
        _confirmed[id][msg.sender] = false;
        --_counts[id];
        emit Events.ConfirmationDeleted(id, msg.sender);
    }

    function setConfirmationQuorum(uint32 quorum) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (quorum == 0) revert InvalidQuorum(quorum);
        _setQuorum(quorum);
    }

    function getProofConfirmationCount(uint256 id) external view returns (uint256) {
        return _counts[id];
    }

    function isConfirmedBy(uint256 id, address account) external view returns (bool) {
        return _confirmed[id][account];
    }

    function _requireLive(uint256 id) internal view virtual;

    function _setQuorum(uint32 quorum) private {
        confirmationQuorum = quorum;
        emit Events.ConfirmationQuorumChanged(quorum);
    }
}
