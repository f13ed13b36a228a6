import {
  decodeErrorResult,
  formatEther,
  isHex,
  keccak256,
  toHex,
  zeroHash,
  type DecodeErrorResultReturnType,
  type Hex,
} from "viem";
import { anchorAbi, registryAbi, routerAbi } from "./generated/abis";

const abi = [...registryAbi, ...routerAbi, ...anchorAbi];

type ErrorName = Extract<(typeof abi)[number], { type: "error" }>["name"];
type ArgsOf<Name extends ErrorName> =
  DecodeErrorResultReturnType<typeof abi, Name> extends infer Result
    ? Result extends { errorName: Name; args: infer Args }
      ? Args
      : never
    : never;

const PAID = 1;
const PENDING = 2;
const VERIFIED = 3;

const ROLE_NAMES: Record<Hex, string> = {
  [zeroHash]: "an admin",
  [keccak256(toHex("PROOF_WHITELISTED"))]: "an approved issuer",
  [keccak256(toHex("CONFIRM_WHITELISTED"))]: "a confirmer",
  [keccak256(toHex("ORACLE_ROLE"))]: "an oracle",
  [keccak256(toHex("ANCHOR_ROLE"))]: "an anchoring service",
};

const tooLong =
  (field: string) =>
  ([length, limit]: readonly [bigint, bigint]): string =>
    `The ${field} has ${length} bytes, and the limit is ${limit}. Shorten it: a letter outside English takes two bytes or more.`;

const SENTENCES: { [Name in ErrorName]: (args: ArgsOf<Name>) => string } = {
  AccessControlBadConfirmation: () =>
    "A wallet can only renounce its own role. Revoke the role as an admin instead.",
  AccessControlUnauthorizedAccount: ([account, role]) =>
    `Only ${ROLE_NAMES[role] ?? `a wallet with the role ${role}`} can do this, and ${account} is not one. Switch wallets, or ask an admin for the role.`,
  AlreadyAdded: ([, id]) =>
    `An approved issuer has already added this file as proof ${id}. Use that proof, or certify the file with the usual fee. It can be added again once that proof is deleted or, from revision 2 of the contracts on, revoked.`,
  AlreadyConfirmed: ([id]) => `This wallet has already confirmed proof ${id}. There is nothing more to do.`,
  AlreadyReported: ([id]) =>
    `This oracle has already reported on the file of proof ${id}. Wait for the other oracles.`,
  AlreadyRevoked: ([id]) => `Proof ${id} is already revoked, and for good. There is nothing more to do.`,
  AlreadySuperseded: ([id, nextId]) =>
    `Proof ${id} is already superseded by proof ${nextId}. Supersede the newest version instead.`,
  CannotPay: ([id, state]) =>
    state === VERIFIED
      ? `The file of proof ${id} is already published and verified. There is nothing to pay.`
      : `Verification of proof ${id} is already paid for. You can pay again if it fails or its window closes.`,
  CannotReport: ([id, state]) =>
    state === PAID
      ? `No file has been submitted for proof ${id} yet. Report once there is one.`
      : `No file of proof ${id} awaits a report. There is nothing more to do.`,
  CannotSettle: ([id]) => `Proof ${id} has no round that waits to be settled. There is nothing more to do.`,
  CannotSubmit: ([id, state]) => {
    if (state === PENDING)
      return `A file of proof ${id} is already being checked. Wait for the result. Only the holder can replace it, and only by another id.`;
    if (state === VERIFIED)
      return `The file of proof ${id} is already published and verified. There is nothing more to do.`;
    return `Proof ${id} has no open window to publish its file. Pay for verification first.`;
  },
  DescriptionTooLong: tooLong("description"),
  EmptyBatch: () => "The request is empty. Choose at least one item.",
  EnforcedPause: () =>
    "An admin has paused new proofs and payments. Existing proofs still stand. Try again later.",
  ERC721IncorrectOwner: ([sender, id, holder]) =>
    `Proof ${id} is held by ${holder}, not by ${sender}. Reload to see its current state.`,
  ERC721InsufficientApproval: ([account, id]) =>
    `${account} may not transfer proof ${id}. Switch to the holder's wallet.`,
  ERC721InvalidApprover: ([account]) =>
    `${account} may not approve transfers of this proof. Switch to the holder's wallet.`,
  ERC721InvalidOperator: ([account]) => `${account} cannot be approved for transfers. Check the address.`,
  ERC721InvalidOwner: ([account]) => `${account} cannot hold proofs. Check the address.`,
  ERC721InvalidReceiver: ([account]) => `${account} cannot receive tokens. Choose another recipient.`,
  ERC721InvalidSender: ([account]) => `${account} cannot send tokens. Check the address.`,
  ERC721NonexistentToken: ([id]) => `Proof ${id} does not exist, or was deleted. Check the number.`,
  ERC721OutOfBoundsIndex: ([holder, index]) =>
    `${holder} has no token at index ${index}. Use an index below its balance.`,
  ExpectedPause: () => "The contracts are not paused. There is nothing more to do.",
  InsufficientFees: ([available, requested]) =>
    `The collected fees come to ${formatEther(available)}, less than the ${formatEther(requested)} asked for. Withdraw a smaller amount.`,
  InvalidArweaveId: () =>
    "That is not an Arweave id, which has 43 letters, digits, dashes and underscores. Copy it again.",
  InvalidQuorum: () => "The quorum cannot be zero. Choose 1 or more.",
  InvalidThreshold: () => "The oracle threshold cannot be zero. Choose 1 or more.",
  InvalidWindow: ([, limit]) =>
    `That window is out of range. Choose one from a second to ${limit / 86_400} days.`,
  LastAdmin: ([account]) => `${account} is the last admin. Grant the role to another wallet first.`,
  LengthMismatch: ([expected, actual]) =>
    `One list has ${actual} entries where ${expected} are needed. Give one entry for each proof.`,
  NotConfirmed: ([id]) => `This wallet has not confirmed proof ${id}. Switch to the wallet that did.`,
  NotHolder: ([id, account]) =>
    `Only the holder of proof ${id} can do this, and ${account} does not hold it. Switch to the holder's wallet.`,
  NotHolderOrDelegate: ([id, account]) =>
    `Only the holder of proof ${id} or their delegate can submit its file, and ${account} is neither. Switch wallets, or set the delegate again.`,
  NotIssuer: ([id, account]) =>
    `Only the issuer of proof ${id} can do this, and ${account} did not issue it. Switch to the issuer's wallet.`,
  NotRegistry: () => "Only the registry may call this function. Use addProof on the registry instead.",
  NotRouter: () => "Only the router may call this function. Send the transaction to the router instead.",
  PriceTooHigh: ([, limit]) => `That price is out of range. Choose one of at most ${limit} wei.`,
  ProofNotFound: ([id]) => `Proof ${id} does not exist. Check the number and the network.`,
  ReasonTooLong: tooLong("reason"),
  RegistryFull: () => "This registry has run out of token numbers. Ask the operator for a new deployment.",
  TitleTooLong: tooLong("title"),
  TooManyReplacements: ([id, limit]) =>
    `The id of proof ${id} has been replaced ${limit} times, which is the limit for one fee. Wait for the result.`,
  UnsupportedStorageType: ([type]) => `Storage type ${type} is not supported. Use 0, which is Arweave.`,
  UriTooLong: tooLong("URI"),
  WindowClosed: ([id, deadline]) =>
    `The window to publish the file of proof ${id} closed on ${formatDay(deadline)}. Pay for verification again to reopen it.`,
  WithdrawalRefused: ([to]) => `${to} refused the payment. Withdraw to another address.`,
  WrongFile: ([id, current, reported]) =>
    `The report is for ${reported}, but the file of proof ${id} is ${current}. Check that one instead.`,
  WrongPayment: ([expected, sent]) =>
    `The fee is ${formatEther(expected)}, but ${formatEther(sent)} was sent. The price may have changed: check the cost and try again.`,
  WrongRound: ([id, current, reported]) =>
    `The report is for round ${reported}, but proof ${id} is in round ${current}. Check the newer file instead.`,
  ZeroAddress: () => "The zero address cannot be used here. Enter a real address.",
  ZeroHash: () => "A hash of all zeros cannot be certified. Hash the file again.",
};

/** Says why a contract refused a call and what to do next. Undefined for an error of any other kind. */
export function explainRevert(error: unknown): string | undefined {
  for (const data of revertDataIn(error, 0)) {
    try {
      const { errorName, args } = decodeErrorResult({ abi, data });
      // The compiler cannot pair a name from the union with its own arguments.
      const sentence = SENTENCES[errorName] as ((args: unknown) => string) | undefined;
      if (sentence) return sentence(args);
    } catch {
      // Not one of our errors, but something further down the chain of causes may be.
    }
  }
  return undefined;
}

/** viem, nodes and wallets each nest the revert data in their own way. The depth limit ends any cycle. */
function revertDataIn(value: unknown, depth: number): Hex[] {
  if (isHex(value)) return [value];
  if (typeof value !== "object" || value === null || depth > 8) return [];
  const { raw, data, originalError, cause } = value as Record<string, unknown>;
  return [raw, data, originalError, cause].flatMap((inner) => revertDataIn(inner, depth + 1));
}

function formatDay(seconds: bigint): string {
  return new Date(Number(seconds) * 1000).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
}
