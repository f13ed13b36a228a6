// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {VerificationState} from "./Types.sol";

// Every error of ours. Those of ERC-721 and of access control are OpenZeppelin's.

error EmptyBatch();
error LengthMismatch(uint256 expected, uint256 actual);
error NotHolder(uint256 id, address account);
error ZeroAddress();

// The registry's
error AlreadyAdded(bytes32 hash, uint256 id);
error AlreadyConfirmed(uint256 id, address confirmer);
error AlreadyRevoked(uint256 id);
error AlreadySuperseded(uint256 id, uint256 nextId);
error DescriptionTooLong(uint256 length, uint256 limit);
error ERC721OutOfBoundsIndex(address owner, uint256 index);
error InvalidQuorum(uint32 quorum);
error LastAdmin(address account);
error NotConfirmed(uint256 id, address confirmer);
error NotIssuer(uint256 id, address account);
error NotRouter(address account);
error ProofNotFound(uint256 id);
error ReasonTooLong(uint256 length, uint256 limit);
error TitleTooLong(uint256 length, uint256 limit);
error UriTooLong(uint256 length, uint256 limit);
error ZeroHash();

// The router's
error AlreadyReported(uint256 id, uint32 round, address oracle);
error CannotPay(uint256 id, VerificationState state);
error CannotReport(uint256 id, VerificationState state);
error CannotSettle(uint256 id);
error CannotSubmit(uint256 id, VerificationState state);
error EnforcedPause();
error ExpectedPause();
error InsufficientFees(uint256 available, uint256 requested);
error InvalidArweaveId(string url);
error InvalidThreshold(uint16 threshold);
error InvalidWindow(uint32 window, uint32 limit);
error NotHolderOrDelegate(uint256 id, address account);
error NotRegistry(address account);
error PriceTooHigh(uint256 price, uint256 limit);
error RegistryFull();
error TooManyReplacements(uint256 id, uint256 limit);
error UnsupportedStorageType(uint16 storageType);
error WindowClosed(uint256 id, uint64 deadline);
error WithdrawalRefused(address to);
error WrongFile(uint256 id, string current, string reported);
error WrongPayment(uint256 expected, uint256 sent);
error WrongRound(uint256 id, uint32 current, uint32 reported);
