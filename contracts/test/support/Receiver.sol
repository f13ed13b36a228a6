// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// A contract wallet that notes the last token it got, and can make one call from inside the hook.
contract Receiver is IERC721Receiver {
    bytes32 public lastCall;
    uint256 public calls;

    bytes4 private _answer = IERC721Receiver.onERC721Received.selector;
    address private _target;
    bytes private _callback;

    function answerWith(bytes4 answer) external {
        _answer = answer;
    }

    function callBack(address target, bytes calldata callback) external {
        _target = target;
        _callback = callback;
    }

    function onERC721Received(
        address operator,
        address from,
        uint256 id,
        bytes calldata data
    ) external returns (bytes4) {
        lastCall = keccak256(abi.encode(msg.sender, operator, from, id, data));
        ++calls;
        if (_target != address(0)) Address.functionCall(_target, _callback);
        return _answer;
    }
}
