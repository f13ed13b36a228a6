// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ids, texts} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";
import {Model} from "./Model.sol";

abstract contract TokenActions is Model {
    function transferOne(uint256 seed) external seeded(seed) {
        uint256 id = anyId();
        Expected storage token = tokens[id];
        address[4] memory ours = [
            address(registry),
            address(router),
            address(anchor),
            VM.computeCreateAddress(address(registry), 2)
        ];
        bool stuck = roll(4) == 0;
        (address from, address sender, address to) = (
            token.holder,
            usually(token.holder),
            stuck ? ours[roll(4)] : anyone()
        );
        bytes[4] memory forms = [
            abi.encodeCall(registry.transferFrom, (from, to, id)),
            abi.encodeCall(registry.transferFrom, (from, to, id)),
            abi.encodeWithSignature("safeTransferFrom(address,address,uint256)", from, to, id),
            abi.encodeWithSignature("safeTransferFrom(address,address,uint256,bytes)", from, to, id, "")
        ];
        bool entitled = sender == from || sender == token.approved || operates[from][sender];
        if (onRegistry(from != address(0) && entitled && !stuck, sender, forms[roll(4)])) move(id, to);
    }

    function approveOne(uint256 seed) external seeded(seed) {
        uint256 id = anyId();
        address holder = tokens[id].holder;
        (address sender, address to, bool on) = (usually(holder), anyone(), roll(2) == 0);
        bool entitled = holder != address(0) && (sender == holder || operates[holder][sender]);
        if (onRegistry(entitled, sender, abi.encodeCall(registry.approve, (to, id))))
            tokens[id].approved = to;
        onRegistry(true, sender, abi.encodeCall(registry.setApprovalForAll, (to, on)));
        operates[sender][to] = on;
    }

    /// Deleting the leader again and again drains the list of a hash from its front.
    function deleteOne(uint256 seed) external seeded(seed) {
        uint256 id = roll(2) == 0 ? anyId() : registry.getProofIdByHash(anyHash());
        address sender = usually(tokens[id].holder);
        if (onRegistry(sender == tokens[id].holder, sender, abi.encodeCall(registry.deleteProof, (id))))
            move(id, address(0));
    }

    function revokeOne(uint256 seed) external seeded(seed) {
        uint256 id = roll(2) == 0 ? anyId() : standingAdded(anyHash());
        Expected storage token = tokens[id];
        address sender = usually(token.issuer);
        if (
            onRegistry(
                sender == token.issuer && !token.revoked,
                sender,
                abi.encodeCall(registry.revokeProof, (id, "Why"))
            )
        ) token.revoked = true;
    }

    function editOne(uint256 seed) external seeded(seed) {
        (uint256 id, string memory title) = (anyId(), anyTitle());
        Expected storage token = tokens[id];
        address sender = usually(token.holder);
        if (
            onRouter(
                sender == token.holder,
                sender,
                abi.encodeCall(router.editProofTitle, (ids(id), texts(title)))
            )
        ) (token.title, token.titleEdited) = (title, true);
    }

    /// On the first token alone, so that the same pair comes up again.
    function confirmOne(uint256 seed) external seeded(seed) {
        (Expected storage token, address sender) = (tokens[1], usually(BOB));
        bool confirmed = token.confirmedBy[sender];
        if (roll(2) == 0) {
            bool allowed = has[CONFIRMER_ROLE][sender] && token.holder != address(0) && !confirmed;
            if (onRegistry(allowed, sender, abi.encodeCall(registry.addConfirmation, (1))))
                token.confirmedBy[sender] = true;
        } else if (onRegistry(confirmed, sender, abi.encodeCall(registry.deleteConfirmation, (1)))) {
            token.confirmedBy[sender] = false;
        }
    }

    function move(uint256 id, address to) private {
        (tokens[id].holder, tokens[id].approved, rounds[id].delegate) = (to, address(0), address(0));
    }
}
