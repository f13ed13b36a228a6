// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {VerificationState} from "../../src/Types.sol";
import {Fixture} from "../support/Fixture.sol";
import {VM} from "../support/Vm.sol";

/// Random but lawful use by three holders and five hashes, with a plain record of what should be true.
abstract contract Handler is Fixture {
    struct Expected {
        bytes32 hash;
        address issuer;
        address holder;
        address delegate;
        uint256 timestamp;
        bool added;
        bool verified;
    }

    uint256 internal constant HASH_COUNT = 5;

    address[3] internal holders = [ALICE, BOB, ISSUER];
    /// Token `id` is at index `id - 1`.
    Expected[] internal expected;
    uint256 internal feesPaid;
    uint256 internal feesWithdrawn;

    function certifySome(uint256 seed, uint8 who, uint8 whom) external {
        uint256 count = (seed % 10) + 1;
        bytes32[] memory hashes = new bytes32[](count);
        bool[] memory publish = new bool[](count);
        address issuer = holders[who % 2];
        address to = holders[whom % 3];
        uint256 fee = count * MINT_FEE;
        for (uint256 i = 0; i < count; ++i) {
            hashes[i] = hashNumber(seed >> (8 * i));
            publish[i] = (seed >> i) & 1 == 1;
            if (publish[i]) fee += VERIFICATION_FEE;
            expectToken(hashes[i], issuer, to).delegate = publish[i] ? DELEGATE : address(0);
        }
        feesPaid += fee;
        VM.prank(issuer);
        router.createProofs{value: fee}(
            hashes,
            new string[](count),
            publish,
            new uint16[](count),
            to,
            DELEGATE
        );
    }

    function addOne(uint256 seed, uint8 whom) external {
        bytes32 hash = hashNumber(seed);
        uint256 leader = leaderOf(hash);
        if (leader != 0 && expected[leader - 1].added) return;
        add(hash, holders[whom % 3]);
        expectToken(hash, ISSUER, holders[whom % 3]).added = true;
    }

    function transferOne(uint256 seed, uint8 whom) external {
        move(liveId(seed), holders[whom % 3]);
    }

    function deleteOne(uint256 seed) external {
        move(liveId(seed), address(0));
    }

    /// Deleting the leader again and again drains the list of a hash from its front.
    function deleteLeader(uint256 seed) external {
        move(leaderOf(hashNumber(seed)), address(0));
    }

    /// Takes a token up to three steps on through verification.
    function advance(uint256 seed, uint8 steps, bool matching) external {
        uint256 id = liveId(seed);
        if (id == 0) return;
        Expected storage token = expected[id - 1];
        for (uint256 i = 0; i <= steps % 3; ++i) {
            VerificationState state = router.verificationState(id);
            if (state == VerificationState.Paid) {
                submit(token.delegate == address(0) ? token.holder : token.delegate, id, URL);
            } else if (state == VerificationState.Pending) {
                report(ORACLE, id, router.getVerification(id).round, matching ? token.hash : HASH);
                token.verified = matching;
            } else {
                if (token.verified) expectError("CannotPay(uint256,uint8)", abi.encode(id, state));
                else feesPaid += VERIFICATION_FEE;
                pay(token.holder, id);
            }
        }
    }

    function wait(uint24 seconds_) external {
        VM.warp(block.timestamp + (seconds_ % 10 days));
    }

    function withdrawSome(uint256 seed) external {
        uint256 amount = seed % (feesPaid - feesWithdrawn + 1);
        feesWithdrawn += amount;
        VM.prank(ADMIN);
        router.withdraw(ADMIN, amount);
    }

    function leaderOf(bytes32 hash) internal view returns (uint256 leader) {
        for (uint256 id = 1; id <= expected.length; ++id) {
            Expected storage token = expected[id - 1];
            if (token.hash == hash && token.holder != address(0) && (leader == 0 || token.added)) leader = id;
        }
    }

    function hashNumber(uint256 seed) internal pure returns (bytes32) {
        return keccak256(abi.encode(seed % HASH_COUNT));
    }

    function move(uint256 id, address to) private {
        if (id == 0) return;
        Expected storage token = expected[id - 1];
        if (to == address(0)) remove(token.holder, id);
        else transfer(token.holder, to, id);
        (token.holder, token.delegate) = (to, address(0));
    }

    function expectToken(
        bytes32 hash,
        address issuer,
        address holder
    ) private returns (Expected storage token) {
        token = expected.push();
        (token.hash, token.issuer, token.holder, token.timestamp) = (hash, issuer, holder, block.timestamp);
    }

    /// 0 when the seed picks no live token.
    function liveId(uint256 seed) private view returns (uint256 id) {
        if (expected.length == 0) return 0;
        id = (seed % expected.length) + 1;
        return expected[id - 1].holder == address(0) ? 0 : id;
    }
}
