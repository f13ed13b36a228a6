// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Events} from "../../src/Events.sol";
import {Verification, VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {ids, mimeTypes, storageTypes, texts} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract SubmitFileTest is Fixture {
    function setUp() public override {
        super.setUp();
        certifyAndPay(ALICE);
    }

    function testTheLastSecondCountsAndGivesTheOraclesAWindowOfTheirOwn() external {
        VM.warp(DEADLINE);
        VM.expectEmit(address(router));
        emit Events.FileSubmitted(1, 1, DELEGATE, URL, 1, DEADLINE + 14 days);
        submit(DELEGATE, 1, URL);

        Verification memory verification = router.getVerification(1);
        VM.assertEq(verification.round, 1);
        VM.assertEq(verification.deadline, DEADLINE + 14 days);
        VM.assertEq(verification.mimeType, 1);
        assertState(1, VerificationState.Pending);
    }

    function testOneSecondLateReverts() external {
        VM.warp(DEADLINE + 1);
        expectError("WindowClosed(uint256,uint64)", abi.encode(1, DEADLINE));
        submit(ALICE, 1, URL);
    }

    function testAnyCanonicalIdReadsBackUnchanged(bytes32 id) external {
        VM.assertEq(router.getVerification(1).url, "");
        string memory url = string(Bytes.slice(bytes(VM.toBase64URL(abi.encode(id))), 0, 43));
        submit(ALICE, 1, url);
        VM.assertEq(router.getVerification(1).url, url);
    }

    function testAnIdThatIsNotCanonicalReverts() external {
        string[6] memory urls = [
            "",
            "Sealstone-test_vector0123456789abcdefghijk",
            "Sealstone-test_vector0123456789abcdefghijkw=",
            "Sealstone-test_vector0123456789abcdefghijkx",
            "Sealstone+test/vector0123456789abcdefghijkw",
            "https://arweave.net/0123456789abcdefghijklw"
        ];
        for (uint256 i = 0; i < urls.length; ++i) {
            expectError("InvalidArweaveId(string)", abi.encode(urls[i]));
            submit(ALICE, 1, urls[i]);
        }
    }

    function testAStrangerCannotSubmit() external {
        expectError("NotHolderOrDelegate(uint256,address)", abi.encode(1, BOB));
        submit(BOB, 1, URL);
    }

    function testAnUnpaidTokenReverts() external {
        certify(ALICE, HASH);
        expectError("CannotSubmit(uint256,uint8)", abi.encode(2, VerificationState.None));
        submit(ALICE, 2, URL);
    }

    function testOnePaymentBuysOneSubmission() external {
        submit(ALICE, 1, URL);
        expectError("CannotSubmit(uint256,uint8)", abi.encode(1, VerificationState.Pending));
        submit(ALICE, 1, URL);
        report(ORACLE, 1, 1, OTHER_HASH);
        expectError("CannotSubmit(uint256,uint8)", abi.encode(1, VerificationState.Failed));
        submit(ALICE, 1, URL);
    }

    function testTheHolderAloneReplacesAPendingIdAndOnlySoOften() external {
        submit(DELEGATE, 1, URL);
        expectError("CannotSubmit(uint256,uint8)", abi.encode(1, VerificationState.Pending));
        submit(DELEGATE, 1, OTHER_URL);
        for (uint256 i = 0; i < 5; ++i) submit(ALICE, 1, i % 2 == 0 ? OTHER_URL : URL);
        expectError("TooManyReplacements(uint256,uint256)", abi.encode(1, 5));
        submit(ALICE, 1, URL);
        expectError("WrongRound(uint256,uint32,uint32)", abi.encode(1, 6, 1));
        report(ORACLE, 1, 1, OTHER_HASH);
        VM.assertEq(router.getVerification(1).url, OTHER_URL);
    }

    function testOnlyTheSixtyFourDigitsAreAccepted() external {
        bytes memory url = bytes(URL);
        uint256 accepted = 0;
        for (uint256 char = 0; char < 256; ++char) {
            url[7] = bytes1(uint8(char));
            certifyAndPay(ALICE);
            VM.prank(ALICE);
            try router.verifyHashFileUrl(ids(char + 2), texts(string(url)), storageTypes(0), mimeTypes(0)) {
                VM.assertEq(router.getVerification(char + 2).url, string(url));
                ++accepted;
            } catch {
                assertState(char + 2, VerificationState.Paid);
            }
        }
        VM.assertEq(accepted, 64);
    }

    function testAVerifiedFileCannotBeSwapped() external {
        submit(ALICE, 1, URL);
        report(ORACLE, 1, 1, HASH);
        expectError("CannotSubmit(uint256,uint8)", abi.encode(1, VerificationState.Verified));
        submit(ALICE, 1, URL);
    }

    function testBadListsRevert() external {
        expectError("UnsupportedStorageType(uint16)", abi.encode(7));
        router.verifyHashFileUrl(ids(1), texts(URL), storageTypes(7), mimeTypes(0));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 0));
        router.verifyHashFileUrl(ids(1), new string[](0), storageTypes(0), mimeTypes(0));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 0));
        router.verifyHashFileUrl(ids(1), texts(URL), new uint16[](0), mimeTypes(0));
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 0));
        router.verifyHashFileUrl(ids(1), texts(URL), storageTypes(0), new uint32[](0));
        expectError("EmptyBatch()");
        router.verifyHashFileUrl(new uint256[](0), texts(URL), storageTypes(0), mimeTypes(0));
    }
}
