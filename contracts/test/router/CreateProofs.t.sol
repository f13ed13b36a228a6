// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Events} from "../../src/Events.sol";
import {Proof, VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {flags, ids, mimeTypes, storageTypes, texts, words} from "../support/Lists.sol";
import {Receiver} from "../support/Receiver.sol";
import {VM} from "../support/Vm.sol";

contract CreateProofsTest is Fixture {
    function testRecordsTheProofAndTakesTheFee() external {
        VM.expectEmit(address(registry));
        emit IERC721.Transfer(address(0), BOB, 1);
        VM.expectEmit(address(registry));
        emit Events.ProofCreated(1, HASH, ALICE, TITLE);
        VM.expectEmit(address(router));
        emit Events.MintPaid(1, 1, ALICE, MINT_FEE);
        certifyTo(ALICE, HASH, BOB);

        Proof memory proof = registry.getProof(1);
        VM.assertEq(proof.hash, HASH);
        VM.assertEq(proof.timestamp, START);
        VM.assertEq(proof.issuer, ALICE);
        VM.assertEq(proof.owner, BOB);
        VM.assertEq(proof.title, TITLE);
        VM.assertEq(address(router).balance, MINT_FEE);
        assertState(1, VerificationState.None);
    }

    function testPublishingOpensAFourteenDayWindow() external {
        VM.expectEmit(address(router));
        emit Events.VerificationPaid(1, ALICE, VERIFICATION_FEE, DEADLINE, 0);
        VM.expectEmit(address(router));
        emit Events.DelegateSet(1, DELEGATE);
        certifyAndPay(ALICE);
        assertState(1, VerificationState.Paid);
        VM.assertEq(router.getVerification(1).deadline, DEADLINE);
    }

    /// Covers the hand-made call to the registry, with titles of every length and a batch of every shape.
    function testEachTokenOfABatchGetsItsOwnValues(uint8 size, uint256 seed) external {
        uint256 count = (size % 20) + 1;
        bytes32[] memory hashes = new bytes32[](count);
        string[] memory titles = new string[](count);
        bool[] memory publish = new bool[](count);
        uint256 fee = count * MINT_FEE;
        for (uint256 i = 0; i < count; ++i) {
            hashes[i] = keccak256(abi.encode(seed, i));
            titles[i] = string(
                Bytes.slice(abi.encode(hashes[i], seed, ~hashes[i]), 0, uint256(hashes[i]) % 97)
            );
            publish[i] = (seed >> i) & 1 == 1;
            if (publish[i]) fee += VERIFICATION_FEE;
        }
        VM.prank(ALICE);
        router.createProofs{value: fee}(hashes, titles, publish, new uint16[](count), BOB, DELEGATE);

        for (uint256 i = 0; i < count; ++i) {
            VM.assertEq(registry.getProof(i + 1).hash, hashes[i]);
            VM.assertEq(keccak256(bytes(registry.getProof(i + 1).title)), keccak256(bytes(titles[i])));
            VM.assertEq(registry.tokenOfOwnerByIndex(BOB, i), i + 1);
            VM.assertEq(router.getVerification(i + 1).delegate, publish[i] ? DELEGATE : address(0));
            assertState(i + 1, publish[i] ? VerificationState.Paid : VerificationState.None);
        }
    }

    function testAnyOtherAmountReverts(uint64 amount) external {
        uint256 sent = amount == MINT_FEE ? MINT_FEE + 1 : amount;
        expectError("WrongPayment(uint256,uint256)", abi.encode(MINT_FEE, sent));
        VM.prank(ALICE);
        router.createProofs{value: sent}(
            words(HASH),
            texts(TITLE),
            flags(false),
            storageTypes(0),
            ALICE,
            address(0)
        );
    }

    function testABatchSucceedsWhenOneHashIsAlreadyCertified() external {
        certify(BOB, HASH);
        bytes32[] memory hashes = new bytes32[](3);
        (hashes[0], hashes[1], hashes[2]) = (OTHER_HASH, HASH, OTHER_HASH);
        VM.prank(ALICE);
        router.createProofs{value: 3 * MINT_FEE}(
            hashes,
            new string[](3),
            new bool[](3),
            new uint16[](3),
            ALICE,
            address(0)
        );
        VM.assertEq(registry.balanceOf(ALICE), 3);
        VM.assertEq(registry.ownerOf(1), BOB);
    }

    function testAnEmptyBatchReverts() external {
        expectError("EmptyBatch()");
        router.createProofs(
            new bytes32[](0),
            new string[](0),
            new bool[](0),
            new uint16[](0),
            ALICE,
            address(0)
        );
    }

    function testListsOfDifferentLengthsRevert() external {
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 2));
        router.createProofs(words(HASH), new string[](2), flags(false), storageTypes(0), ALICE, address(0));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 0));
        router.createProofs(words(HASH), texts(TITLE), new bool[](0), storageTypes(0), ALICE, address(0));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 3));
        router.createProofs(words(HASH), texts(TITLE), flags(false), new uint16[](3), ALICE, address(0));
    }

    function testTheZeroHashReverts() external {
        expectError("ZeroHash()");
        certify(ALICE, 0);
    }

    function testAnUnknownStorageTypeReverts() external {
        expectError("UnsupportedStorageType(uint16)", abi.encode(1));
        VM.prank(ALICE);
        router.createProofs{value: MINT_FEE + VERIFICATION_FEE}(
            words(HASH),
            texts(TITLE),
            flags(true),
            storageTypes(1),
            ALICE,
            address(0)
        );
    }

    function testARecipientThatCannotHoldTokensReverts() external {
        expectError("ERC721InvalidReceiver(address)", abi.encode(0));
        certifyTo(ALICE, HASH, address(0));
        expectError("ERC721InvalidReceiver(address)", abi.encode(router));
        certifyTo(ALICE, HASH, address(router));
    }

    function testAContractWalletHearsOfEachTokenFromTheRegistry() external {
        Receiver wallet = new Receiver();
        bytes32[] memory hashes = new bytes32[](2);
        (hashes[0], hashes[1]) = (HASH, OTHER_HASH);
        VM.prank(ALICE);
        router.createProofs{value: 2 * MINT_FEE}(
            hashes,
            new string[](2),
            new bool[](2),
            new uint16[](2),
            address(wallet),
            address(0)
        );
        VM.assertEq(wallet.calls(), 2);
        VM.assertEq(wallet.lastCall(), keccak256(abi.encode(registry, ALICE, address(0), 2, "")));
    }

    function testAWalletThatForwardsTheTokenOnReceiptClearsTheDelegate() external {
        Receiver wallet = new Receiver();
        wallet.callBack(address(registry), abi.encodeCall(IERC721.transferFrom, (address(wallet), BOB, 1)));
        certifyAndPay(address(wallet));
        VM.assertEq(registry.ownerOf(1), BOB);
        VM.assertEq(registry.getProof(1).issuer, ALICE);
        VM.assertEq(router.getVerification(1).delegate, address(0));
    }

    function testAWalletFindsItsWindowOpenOnReceipt() external {
        Receiver wallet = new Receiver();
        wallet.callBack(
            address(router),
            abi.encodeCall(router.verifyHashFileUrl, (ids(1), texts(URL), storageTypes(0), mimeTypes(1)))
        );
        certifyAndPay(address(wallet));
        assertState(1, VerificationState.Pending);
    }

    function testTheLastIdWorksAndNoMoreFollow() external {
        uint256 lastId = 2 ** 31 - 1;
        // The counter lies above the settings in the router's first slot.
        VM.store(address(router), 0, VM.load(address(router), 0) | bytes32((lastId - 1) << 216));
        certify(ALICE, HASH);
        transfer(ALICE, BOB, lastId);
        VM.assertEq(registry.tokenOfOwnerByIndex(BOB, 0), lastId);
        VM.assertEq(registry.getProof(lastId).timestamp, START);
        expectError("RegistryFull()");
        certify(ALICE, HASH);
    }
}
