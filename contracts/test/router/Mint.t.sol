// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Events} from "../../src/Events.sol";
import {Proof, ProofInput, VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {textOfLength} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract MintTest is Fixture {
    ProofInput private input;

    function setUp() public override {
        super.setUp();
        input.hash = HASH;
    }

    function testKeepsTheOptionalFields() external {
        (input.title, input.description, input.uriHash, input.uri) = (
            TITLE,
            "Signed in Oslo",
            OTHER_HASH,
            "ipfs://file"
        );
        VM.expectEmit(address(registry));
        emit Events.ProofDescribed(1, "Signed in Oslo", OTHER_HASH, "ipfs://file");
        VM.expectEmit(address(router));
        emit Events.MintPaid(1, 1, ALICE, MINT_FEE);
        mintInput(ALICE, input);

        Proof memory proof = registry.getProof(1);
        VM.assertEq(proof.title, TITLE);
        VM.assertEq(proof.description, "Signed in Oslo");
        VM.assertEq(proof.uriHash, OTHER_HASH);
        VM.assertEq(proof.uri, "ipfs://file");
    }

    function testWorksWithEveryOptionalFieldLeftOut() external {
        mintInput(ALICE, input);
        VM.assertEq(registry.getProofIdByHash(HASH), 1);
    }

    function testChargesForVerificationOnlyWhereItIsAskedFor() external {
        ProofInput[] memory inputs = new ProofInput[](2);
        (inputs[0].hash, inputs[1].hash, inputs[1].withFileUrl) = (HASH, OTHER_HASH, true);
        VM.prank(ALICE);
        router.mint{value: 2 * MINT_FEE + VERIFICATION_FEE}(inputs, BOB, DELEGATE);
        assertState(1, VerificationState.None);
        assertState(2, VerificationState.Paid);
        VM.assertEq(router.getVerification(2).delegate, DELEGATE);
        VM.assertEq(registry.getProof(2).issuer, ALICE);
    }

    function testMintProofTokenMintsToTheCaller() external {
        VM.startPrank(ALICE);
        router.mintProofToken{value: MINT_FEE}(HASH);
        router.mintProofToken{value: MINT_FEE}(HASH, OTHER_HASH, "UNB+UNOA:1+INVOICE'");
        VM.assertEq(registry.balanceOf(ALICE), 2);
        VM.assertEq(registry.getProof(2).uri, "UNB+UNOA:1+INVOICE'");
        VM.assertEq(registry.getProof(2).uriHash, OTHER_HASH);
    }

    function testMintProofTokenNeedsTheFee() external {
        expectError("WrongPayment(uint256,uint256)", abi.encode(MINT_FEE, 0));
        router.mintProofToken(HASH);
    }

    function testAnEmptyBatchReverts() external {
        expectError("EmptyBatch()");
        router.mint(new ProofInput[](0), ALICE, address(0));
    }

    function testAContractThatCannotHoldTokensReverts() external {
        VM.deal(address(this), MINT_FEE);
        expectError("ERC721InvalidReceiver(address)", abi.encode(this));
        router.mintProofToken{value: MINT_FEE}(HASH);
    }

    function testTextFitsUpToItsLimitAndNoFurther() external {
        (input.title, input.description, input.uri) = (
            textOfLength(256),
            textOfLength(2048),
            textOfLength(8192)
        );
        mintInput(ALICE, input);
        input.uri = textOfLength(8193);
        expectError("UriTooLong(uint256,uint256)", abi.encode(8193, 8192));
        mintInput(ALICE, input);
        input.description = textOfLength(2049);
        expectError("DescriptionTooLong(uint256,uint256)", abi.encode(2049, 2048));
        mintInput(ALICE, input);
        input.title = textOfLength(257);
        expectError("TitleTooLong(uint256,uint256)", abi.encode(257, 256));
        mintInput(ALICE, input);
    }
}
