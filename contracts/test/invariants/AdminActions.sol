// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {words} from "../support/Lists.sol";
import {Model} from "./Model.sol";

/// Settings, roles, fees, and the anchor.
abstract contract AdminActions is Model {
    uint256 internal quorum = 1;
    mapping(bytes32 root => uint256) internal anchoredAt;
    mapping(bytes32 key => uint256) internal revokedAt;

    function changeThreshold(uint256 seed) external seeded(seed) {
        uint16 value = uint16(roll(4));
        if (!asAdmin(value != 0, address(router), abi.encodeCall(router.setOracleThreshold, (value)))) return;
        threshold = value;
        for (uint256 id = 1; id <= minted; ++id) {
            if (isOpen(rounds[id]) && value < rounds[id].lowestThreshold) rounds[id].lowestThreshold = value;
        }
    }

    function changeSettings(uint256 seed) external seeded(seed) {
        uint32 length = [0, 60, 14 days, 30 days, 366 days][roll(5)];
        if (
            asAdmin(
                length != 0 && length <= 365 days,
                address(router),
                abi.encodeCall(router.setWindow, (length))
            )
        ) window = length;
        (uint256 forMint, uint256 forWindow, uint32 needed) = (
            roll(MINT_FEE),
            roll(VERIFICATION_FEE),
            uint32(roll(3))
        );
        if (asAdmin(true, address(router), abi.encodeCall(router.setPrices, (forMint, forWindow))))
            (mintPrice, verificationPrice) = (forMint, forWindow);
        if (asAdmin(needed != 0, address(registry), abi.encodeCall(registry.setConfirmationQuorum, (needed))))
            quorum = needed;
        bool stop = roll(6) == 0;
        if (
            asAdmin(
                stop != paused,
                address(router),
                stop ? abi.encodeCall(router.pause, ()) : abi.encodeCall(router.unpause, ())
            )
        ) paused = stop;
    }

    function withdrawSome(uint256 seed) external seeded(seed) {
        uint256 amount = roll(4) == 0 ? fees + 1 : roll(fees + 1);
        if (asAdmin(amount <= fees, address(router), abi.encodeCall(router.withdraw, (DELEGATE, amount))))
            fees -= amount;
    }

    function changeRole(uint256 seed) external seeded(seed) {
        (bytes32 role, address[] memory accounts) = (
            roll(3) == 0 ? CONFIRMER_ROLE : roles[roll(roles.length)],
            new address[](1)
        );
        (address account, uint256 how) = (accounts[0] = role == CONFIRMER_ROLE ? BOB : anyone(), roll(4));
        bool mayLose = role != ADMIN_ROLE || !has[role][account] || adminOtherThan(account) != address(0);
        bytes[4] memory forms = [
            abi.encodeCall(registry.grantRole, (role, account)),
            abi.encodeCall(registry.batchGrantRole, (role, accounts)),
            abi.encodeCall(registry.revokeRole, (role, account)),
            abi.encodeCall(registry.renounceRole, (role, account))
        ];
        bool done =
            how == 3
                ? onRegistry(mayLose, account, forms[3])
                : asAdmin(how < 2 || mayLose, address(registry), forms[how]);
        if (done) has[role][account] = how < 2;
    }

    function useAnchor(uint256 seed) external seeded(seed) {
        (bytes32 root, bytes32 key, address sender) = (anyHash(), anyHash(), usually(ALICE));
        bool anchored = attempt(
            has[ANCHOR_ROLE][sender],
            sender,
            address(anchor),
            0,
            abi.encodeCall(anchor.anchorBatch, (root, 1))
        );
        if (anchored && anchoredAt[root] == 0) anchoredAt[root] = block.timestamp;
        attempt(true, anyone(), address(anchor), 0, abi.encodeCall(anchor.revoke, (words(key))));
        if (revokedAt[key] == 0) revokedAt[key] = block.timestamp;
    }

    function adminOtherThan(address account) internal view returns (address) {
        for (uint256 i = 0; i < people.length; ++i)
            if (people[i] != account && has[ADMIN_ROLE][people[i]]) return people[i];
        return address(0);
    }

    function asAdmin(bool valid, address target, bytes memory data) private returns (bool) {
        address sender = usually(adminOtherThan(address(0)));
        return attempt(valid && has[ADMIN_ROLE][sender], sender, target, 0, data);
    }
}
