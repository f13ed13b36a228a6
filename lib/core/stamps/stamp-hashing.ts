import { createKeccak } from "hash-wasm";
import type { Hex } from "../values/hash";

export interface Leaf {
  hash: Hex;
  issuer: Hex;
  nullifier: Hex;
}

/** The hashes that stamps are made of, over WebAssembly: a batch needs hundreds of thousands. */
export interface StampHasher {
  keccak: (bytes: Uint8Array) => Uint8Array;
  /** `keccak256(abi.encode(hash, issuer, secret))` */
  key: (hash: Hex, issuer: Hex, secret: string) => Hex;
  nullifier: (key: Hex) => Hex;
  /** Hashed twice, as in OpenZeppelin's standard tree, so that no inner node can pass for a leaf. */
  leaf: (leaf: Leaf) => Uint8Array;
}

/** The hash, the issuer, and the place and length of the secret. */
const HEAD_BYTES = 128;

export async function createStampHasher(): Promise<StampHasher> {
  const hasher = await createKeccak(256);
  const keccak = (bytes: Uint8Array): Uint8Array => hasher.init().update(bytes).digest("binary");
  const keccakHex = (bytes: Uint8Array): Hex => `0x${hasher.init().update(bytes).digest("hex")}`;
  const encoder = new TextEncoder();
  let words = new Uint8Array(HEAD_BYTES);

  /** ABI words: each value's hexadecimal digits, aligned right in 32 bytes. */
  function encode(...values: string[]): Uint8Array {
    words.fill(0, 0, HEAD_BYTES);
    values.forEach((digits, index) => writeHex(digits, words, (index + 1) * 32 - digits.length / 2));
    return words.subarray(0, values.length * 32);
  }

  return {
    keccak,
    key(hash, issuer, secret) {
      // UTF-8 takes at most three bytes for each of a string's units.
      if (words.length < HEAD_BYTES + secret.length * 3 + 32)
        words = new Uint8Array(HEAD_BYTES + secret.length * 3 + 32);
      const { written } = encoder.encodeInto(secret, words.subarray(HEAD_BYTES));
      const end = HEAD_BYTES + Math.ceil(written / 32) * 32;
      words.fill(0, HEAD_BYTES + written, end);
      encode(hash.slice(2), issuer.slice(2), "60", written.toString(16).padStart(8, "0"));
      return keccakHex(words.subarray(0, end));
    },
    nullifier: (key) => keccakHex(encode(key.slice(2))),
    leaf: ({ hash, issuer, nullifier }) =>
      keccak(keccak(encode(hash.slice(2), issuer.slice(2), nullifier.slice(2)))),
  };
}

function writeHex(digits: string, target: Uint8Array, offset: number): void {
  const nibble = (at: number): number => (digits.charCodeAt(at) & 15) + (digits.charCodeAt(at) >> 6) * 9;
  for (let at = 0; at < digits.length; at += 2) target[offset + at / 2] = nibble(at) * 16 + nibble(at + 1);
}
