// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Events} from "../../src/Events.sol";
import {Fixture} from "../support/Fixture.sol";
import {ids, textOfLength, texts} from "../support/Lists.sol";
import {VM} from "../support/Vm.sol";

contract EditTitleTest is Fixture {
    function setUp() public override {
        super.setUp();
        certifyTo(ALICE, HASH, BOB);
    }

    function testTheHolderEditsOrClearsTheTitle() external {
        VM.expectEmit(address(registry));
        emit Events.TitleEdited(1, "Lease");
        VM.expectEmit(address(registry));
        emit IERC4906.MetadataUpdate(1);
        edit(BOB, "Lease");
        VM.assertEq(registry.getProof(1).title, "Lease");
        edit(BOB, "");
        VM.assertEq(registry.getProof(1).title, "");
    }

    function testTheMetadataSaysThatATitleWasEdited() external {
        VM.assertFalse(saysTitleEdited(1));
        edit(BOB, "Doctor of Medicine");
        VM.assertTrue(saysTitleEdited(1));
    }

    function testATitleOfAnyLengthReplacesAnyOther(bytes calldata first, bytes calldata second) external {
        for (uint256 i = 0; i < 2; ++i) {
            string memory title = string(Bytes.slice(i == 0 ? first : second, 0, 256));
            edit(BOB, title);
            VM.assertEq(keccak256(bytes(registry.getProof(1).title)), keccak256(bytes(title)));
        }
    }

    function testTheIssuerCannotEditATokenItDoesNotHold() external {
        expectError("NotHolder(uint256,address)", abi.encode(1, ALICE));
        edit(ALICE, "Lease");
    }

    function testADeletedTokenCannotBeEdited() external {
        remove(BOB, 1);
        expectError("NotHolder(uint256,address)", abi.encode(1, BOB));
        edit(BOB, "Lease");
    }

    function testATitlePastTheLimitReverts() external {
        expectError("TitleTooLong(uint256,uint256)", abi.encode(257, 256));
        edit(BOB, textOfLength(257));
    }

    function testBadListsRevert() external {
        expectError("LengthMismatch(uint256,uint256)", abi.encode(1, 2));
        router.editProofTitle(ids(1), new string[](2));
        expectError("EmptyBatch()");
        router.editProofTitle(new uint256[](0), new string[](0));
    }

    function edit(address account, string memory title) private {
        VM.prank(account);
        router.editProofTitle(ids(1), texts(title));
    }
}
