import { hexToBytes, stringToBytes } from "viem";
import type { Operation, OtsHash } from "./stamp";

export const MAGIC = Uint8Array.of(
  ...stringToBytes("\0OpenTimestamps\0\0Proof\0"),
  ...hexToBytes("0xbf89e2e884e89294"),
);
export const VERSION = 1;

/** Comes before each entry of a node but its last. */
export const MORE = 0xff;
export const ATTESTATION = 0x00;

export const OPERATION_TAGS: Record<Operation["name"], number> = {
  sha1: 0x02,
  ripemd160: 0x03,
  sha256: 0x08,
  keccak256: 0x67,
  append: 0xf0,
  prepend: 0xf1,
  reverse: 0xf2,
  hexlify: 0xf3,
};

export const DIGEST_BYTES: Record<OtsHash, number> = { sha1: 20, ripemd160: 20, sha256: 32, keccak256: 32 };

export const ATTESTATION_TAGS = { pending: "0x83dfe30d2ef90c8e", bitcoin: "0x0588960d73d71901" } as const;

export function isOts(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}
