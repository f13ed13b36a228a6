// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {ProofRegistry} from "../../src/ProofRegistry.sol";
import {ProofRouter} from "../../src/ProofRouter.sol";
import {ProofInput, VerificationState} from "../../src/Types.sol";
import {flags, ids, mimeTypes, storageTypes, texts, words} from "./Lists.sol";
import {IVm, VM} from "./Vm.sol";

/// A fresh deployment with one wallet for each role. Alice issues and holds, unless a test says otherwise.
abstract contract Fixture {
    address internal constant ADMIN = address(0xad01);
    address internal constant ALICE = address(0xa11ce);
    address internal constant BOB = address(0xb0b);
    address internal constant ISSUER = address(0x1551);
    address internal constant CONFIRMER = address(0xc0f1);
    address internal constant DELEGATE = address(0xde1e);
    address internal constant ORACLE = address(0x0a01);

    bytes32 internal constant ADMIN_ROLE = 0;
    bytes32 internal constant ISSUER_ROLE = keccak256("PROOF_WHITELISTED");
    bytes32 internal constant CONFIRMER_ROLE = keccak256("CONFIRM_WHITELISTED");
    bytes32 internal constant ORACLE_ROLE = keccak256("ORACLE_ROLE");

    uint256 internal constant MINT_FEE = 0.001 ether;
    uint256 internal constant VERIFICATION_FEE = 0.004 ether;
    uint64 internal constant START = 1_800_000_000;
    uint64 internal constant DEADLINE = START + 14 days;
    bytes32 internal constant HASH = keccak256("a file");
    bytes32 internal constant OTHER_HASH = keccak256("another file");
    string internal constant TITLE = "contract-2026.pdf";
    string internal constant OTHER_URL = "Sealstone-other_file0123456789abcdefghijklw";
    string internal constant URL = "Sealstone-test_vector0123456789abcdefghijkw";

    ProofRegistry internal registry;
    ProofRouter internal router;

    function setUp() public virtual {
        VM.warp(START);

        registry = ProofRegistry(deployReleased("ProofRegistry", abi.encode(ADMIN, bytes32("salt"))));
        router = ProofRouter(address(registry.router()));
        grant(ISSUER_ROLE, ISSUER);
        grant(CONFIRMER_ROLE, CONFIRMER);
        grant(ORACLE_ROLE, ORACLE);
        VM.deal(ALICE, 100 ether);
        VM.deal(BOB, 100 ether);
    }

    /// The tests compile without the optimizer, for speed. What they run is the optimized build that ships.
    function deployReleased(string memory name, bytes memory arguments) internal returns (address) {
        return VM.deployCode(string.concat(".cache/forge/out/", name, ".sol/", name, ".json"), arguments);
    }

    function grant(bytes32 role, address account) internal {
        VM.prank(ADMIN);
        registry.grantRole(role, account);
    }

    function certify(address issuer, bytes32 hash) internal {
        certifyTo(issuer, hash, issuer);
    }

    function certifyTo(address issuer, bytes32 hash, address to) internal {
        VM.prank(issuer);
        router.createProofs{value: MINT_FEE}(
            words(hash),
            texts(TITLE),
            flags(false),
            storageTypes(0),
            to,
            address(0)
        );
    }

    function certifyAndPay(address to) internal {
        VM.prank(ALICE);
        router.createProofs{value: MINT_FEE + VERIFICATION_FEE}(
            words(HASH),
            texts(TITLE),
            flags(true),
            storageTypes(0),
            to,
            DELEGATE
        );
    }

    function mintInput(address issuer, ProofInput memory input) internal {
        ProofInput[] memory inputs = new ProofInput[](1);
        inputs[0] = input;
        VM.prank(issuer);
        router.mint{value: MINT_FEE}(inputs, issuer, address(0));
    }

    function add(bytes32 hash, address to) internal {
        VM.prank(ISSUER);
        registry.addProof(hash, "A diploma", to);
    }

    function transfer(address from, address to, uint256 id) internal {
        VM.prank(from);
        registry.transferFrom(from, to, id);
    }

    function remove(address holder, uint256 id) internal {
        VM.prank(holder);
        registry.deleteProof(id);
    }

    function pay(address payer, uint256 id) internal {
        VM.prank(payer);
        router.extendVerification{value: VERIFICATION_FEE}(ids(id), storageTypes(0));
    }

    function submit(address submitter, uint256 id, string memory url) internal {
        VM.prank(submitter);
        router.verifyHashFileUrl(ids(id), texts(url), storageTypes(0), mimeTypes(1));
    }

    function report(address oracle, uint256 id, uint32 round, bytes32 observed) internal {
        VM.prank(oracle);
        router.reportVerification(id, round, observed);
    }

    function setThreshold(uint16 threshold) internal {
        VM.prank(ADMIN);
        router.setOracleThreshold(threshold);
    }

    function saysTitleEdited(uint256 id) internal view returns (bool) {
        bytes memory encoded = Bytes.slice(
            bytes(registry.tokenURI(id)),
            bytes("data:application/json;base64,").length
        );
        return VM.contains(string(Base64.decode(string(encoded))), "Title edited");
    }

    /// The ids for which `MetadataUpdate` was emitted since `VM.recordLogs`, or since this was last called.
    function announced() internal returns (uint256[] memory list) {
        IVm.Log[] memory logs = VM.getRecordedLogs();
        uint256 count = 0;
        for (uint256 i = 0; i < logs.length; ++i) {
            logs[count] = logs[i];
            if (logs[i].topics[0] == IERC4906.MetadataUpdate.selector) ++count;
        }
        list = new uint256[](count);
        for (uint256 i = 0; i < count; ++i) list[i] = abi.decode(logs[i].data, (uint256));
    }

    function expectError(string memory signature) internal {
        expectError(signature, "");
    }

    /// Errors are spelled out, so that a change to one fails a test.
    function expectError(string memory signature, bytes memory arguments) internal {
        VM.expectRevert(bytes.concat(bytes4(keccak256(bytes(signature))), arguments));
    }

    function expectMissingRole(address account, bytes32 role) internal {
        VM.expectRevert(
            abi.encodeWithSelector(IAccessControl.AccessControlUnauthorizedAccount.selector, account, role)
        );
    }

    function assertState(uint256 id, VerificationState expected) internal view {
        VM.assertEq(uint256(router.verificationState(id)), uint256(expected));
    }
}
