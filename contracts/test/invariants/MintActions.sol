// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ProofInput} from "../../src/Types.sol";
import {texts, words} from "../support/Lists.sol";
import {Model} from "./Model.sol";

abstract contract MintActions is Model {
    function certifySome(uint256 seed) external seeded(seed) {
        uint256 count = roll(2) == 0 ? 1 : roll(9) + 1;
        (bytes32[] memory hashes, string[] memory titles, bool[] memory publish) = (
            new bytes32[](count),
            new string[](count),
            new bool[](count)
        );
        uint256 price = count * mintPrice;
        for (uint256 i = 0; i < count; ++i) {
            (hashes[i], titles[i], publish[i]) = (anyHash(), anyTitle(), roll(2) == 0);
            if (publish[i]) price += verificationPrice;
        }
        (address issuer, address to) = (anyone(), anyone());
        bytes memory data = abi.encodeCall(
            router.createProofs,
            (hashes, titles, publish, new uint16[](count), to, DELEGATE)
        );
        if (!buy(true, issuer, price, data)) return;
        for (uint256 i = 0; i < count; ++i) {
            expectToken(hashes[i], titles[i], issuer, to);
            if (publish[i]) expectPublished();
        }
    }

    function mintVersion(uint256 seed) external seeded(seed) {
        ProofInput[] memory inputs = new ProofInput[](1);
        ProofInput memory input = inputs[0];
        (input.hash, input.title, input.prev, input.withFileUrl) = (
            anyHash(),
            anyTitle(),
            roll(minted + 2),
            roll(2) == 0
        );
        Expected storage previous = tokens[input.prev];
        (address issuer, address to) = (usually(previous.issuer), anyone());
        bool allowed = input.prev == 0 || (previous.issuer == issuer && previous.next == 0);
        uint256 price = mintPrice + (input.withFileUrl ? verificationPrice : 0);
        if (!buy(allowed, issuer, price, abi.encodeCall(router.mint, (inputs, to, DELEGATE)))) return;
        expectToken(input.hash, input.title, issuer, to);
        if (input.prev != 0) previous.next = minted;
        if (input.withFileUrl) expectPublished();
    }

    function mintBare(uint256 seed) external seeded(seed) {
        (bytes32 hash, address issuer) = (anyHash(), anyone());
        bytes memory data =
            roll(2) == 0
                ? abi.encodeWithSignature("mintProofToken(bytes32)", hash)
                : abi.encodeWithSignature("mintProofToken(bytes32,bytes32,string)", hash, hash, "ar://a");
        if (buy(true, issuer, mintPrice, data)) expectToken(hash, "", issuer, issuer);
    }

    function addOne(uint256 seed) external seeded(seed) {
        (bytes32 hash, address issuer, address[] memory to) = (anyHash(), usually(ISSUER), new address[](1));
        to[0] = anyone();
        bytes memory data =
            roll(2) == 0
                ? abi.encodeCall(registry.addProof, (hash, "A diploma", to[0]))
                : abi.encodeCall(registry.addProofs, (words(hash), texts("A diploma"), to));
        if (!onRegistry(has[ISSUER_ROLE][issuer] && !paused && standingAdded(hash) == 0, issuer, data))
            return;
        expectToken(hash, "", issuer, to[0]);
        tokens[minted].added = true;
    }

    /// What the two contracts do for each other, nobody else may ask for.
    function intrude(uint256 seed) external seeded(seed) {
        (address who, uint256 id) = (anyone(), anyId());
        onRegistry(false, who, abi.encodeCall(registry.mintSingle, (id, who, who, HASH, "")));
        onRegistry(false, who, abi.encodeCall(registry.mintTitled, (id, who, who, words(HASH), texts(""))));
        onRegistry(false, who, abi.encodeCall(registry.mintDescribed, (id, who, who, new ProofInput[](0))));
        onRegistry(false, who, abi.encodeCall(registry.notifyReceiver, (who, who, id, 1)));
        onRegistry(false, who, abi.encodeCall(registry.setTitle, (id, "")));
        onRegistry(false, who, abi.encodeCall(registry.announceMetadataUpdate, (id)));
        onRouter(false, who, abi.encodeCall(router.takeId, ()));
    }

    /// Now and then it sends a wei too much.
    function buy(bool allowed, address payer, uint256 price, bytes memory data) internal returns (bool) {
        uint256 excess = roll(12) == 0 ? 1 : 0;
        return attempt(allowed && !paused && excess == 0, payer, address(router), price + excess, data);
    }

    function expectPublished() private {
        expectWindow(minted);
        rounds[minted].delegate = DELEGATE;
        rounds[minted].holderChoseDelegate = tokens[minted].issuer == tokens[minted].holder;
    }
}
