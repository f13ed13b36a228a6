import { sha1 } from "hash-wasm";
import { bytesToHex, concat, hexToBytes, keccak256, ripemd160, sha256, stringToBytes } from "viem";
import { SealstoneError } from "../../errors";
import type { Hex } from "../../values/hash";
import { pairHash } from "../witness-path";

// An OpenTimestamps proof is a tree of operations on a digest. Attestations speak of the values along the way.

export type OtsHash = "sha1" | "ripemd160" | "sha256" | "keccak256";

export type Operation =
  { name: OtsHash | "reverse" | "hexlify" } | { name: "append" | "prepend"; argument: Uint8Array };

export type Attestation =
  | { kind: "pending"; url: string }
  | { kind: "bitcoin"; height: number }
  | { kind: "other"; tag: Hex; payload: Uint8Array };

export interface OtsStamp {
  attestations: Attestation[];
  branches: { operation: Operation; next: OtsStamp }[];
}

export interface OtsFile {
  algorithm: OtsHash;
  digest: Uint8Array;
  stamp: OtsStamp;
}

export interface Attested {
  attestation: Attestation;
  /** The value that it speaks of. */
  message: Uint8Array;
  /** The part of the tree that holds it, where a calendar's answer is merged in. */
  at: OtsStamp;
}

/** The format's own limit for an argument and a result. */
export const MAX_MESSAGE_BYTES = 4_096;

export function damaged(cause: string): SealstoneError {
  return new SealstoneError("InvalidInput", `This OpenTimestamps proof cannot be read: ${cause}.`);
}

/** Works the tree out from a digest. Throws where a value grows past the format's limit. */
export async function attestationsOf(stamp: OtsStamp, message: Uint8Array): Promise<Attested[]> {
  const found = stamp.attestations.map((attestation) => ({ attestation, message, at: stamp }));
  for (const { operation, next } of stamp.branches) {
    const result = await apply(operation, message);
    if (result.length > MAX_MESSAGE_BYTES) throw damaged(`a step gives more than ${MAX_MESSAGE_BYTES} bytes`);
    found.push(...(await attestationsOf(next, result)));
  }
  return found;
}

async function apply(operation: Operation, message: Uint8Array): Promise<Uint8Array> {
  switch (operation.name) {
    case "append":
      return concat([message, operation.argument]);
    case "prepend":
      return concat([operation.argument, message]);
    case "reverse":
      return message.slice().reverse();
    case "hexlify":
      return stringToBytes(bytesToHex(message).slice(2));
    case "sha1":
      return hexToBytes(`0x${await sha1(message)}`);
    default:
      return { sha256, ripemd160, keccak256 }[operation.name](message, "bytes");
  }
}

/** Adds what another stamp of the same value has. */
export function mergeInto(stamp: OtsStamp, other: OtsStamp): void {
  const key = (value: object): string =>
    Object.values(value)
      .map((part: unknown) => (part instanceof Uint8Array ? bytesToHex(part) : part))
      .join();
  for (const attestation of other.attestations)
    if (!stamp.attestations.some((own) => key(own) === key(attestation)))
      stamp.attestations.push(attestation);
  for (const branch of other.branches) {
    const same = stamp.branches.find(({ operation }) => key(operation) === key(branch.operation));
    if (same) mergeInto(same.next, branch.next);
    else stamp.branches.push(branch);
  }
}

/** The proof of a hash whose path leads to the value that `ofTop` stamps. */
export function otsAlongPath(hash: Hex, path: Hex[], ofTop: OtsStamp): OtsFile {
  const from = (value: Hex, [sibling, ...rest]: Hex[]): OtsStamp => {
    if (!sibling) return ofTop;
    const join: Operation = { name: value <= sibling ? "append" : "prepend", argument: hexToBytes(sibling) };
    return step(join, step({ name: "sha256" }, from(pairHash(value, sibling), rest)));
  };
  return { algorithm: "sha256", digest: hexToBytes(hash), stamp: from(hash, path) };
}

function step(operation: Operation, next: OtsStamp): OtsStamp {
  return { attestations: [], branches: [{ operation, next }] };
}
