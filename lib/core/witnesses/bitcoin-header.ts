import { bytesToBigInt, bytesToHex, hexToBytes, sha256 } from "viem";
import { SealstoneError } from "../errors";
import type { Hex } from "../values/hash";

export interface BitcoinHeader {
  /** As explorers show it. */
  hash: string;
  /** In the header's own byte order, which is also an attestation's. */
  merkleRoot: Hex;
  time: Date;
}

/** Heights and their times, from the first block through each halving. */
const MILESTONES = ["2009-01-03", "2012-11-28", "2016-07-09", "2020-05-11", "2024-04-20"].map(Date.parse);
const BLOCKS_TO_A_HALVING = 210_000;
const TEN_MINUTES = 600_000;
const YEAR = 365 * 86_400_000;

/** The proof of work shows only that no digit was changed. Whether the block is Bitcoin's is its giver's word. */
export function parseBitcoinHeader(input: string): BitcoinHeader {
  const digits = input.replace(/[\s"]/g, "").replace(/^0x/i, "");
  if (!/^[0-9a-f]{160}$/i.test(digits)) {
    const hint = digits.length === 64 ? " This looks like the block's hash." : "";
    throw new SealstoneError("InvalidInput", `A Bitcoin header has 160 hexadecimal digits.${hint}`);
  }
  const bytes = hexToBytes(`0x${digits}`);
  const view = new DataView(bytes.buffer);
  const hash = sha256(sha256(bytes, "bytes"), "bytes").reverse();
  const bits = view.getUint32(72, true);
  const target = (BigInt(bits & 0x7fffff) << BigInt(8 * (bits >>> 24))) >> 24n;
  if (bytesToBigInt(hash) > target || target >= 2n ** 255n)
    throw new SealstoneError(
      "InvalidInput",
      "This Bitcoin header lacks its proof of work. A digit may have been changed.",
    );
  return {
    hash: bytesToHex(hash).slice(2),
    merkleRoot: bytesToHex(bytes.subarray(36, 68)),
    time: new Date(view.getUint32(68, true) * 1000),
  };
}

/** A header does not hold its height. But one from another year is plainly another block's, and refutes nothing. */
export function mayBeAtHeight({ time }: BitcoinHeader, height: number): boolean {
  const era = Math.min(Math.floor(height / BLOCKS_TO_A_HALVING), MILESTONES.length - 1);
  const [start = 0, end = start + BLOCKS_TO_A_HALVING * TEN_MINUTES] = MILESTONES.slice(era);
  const expected = start + (end - start) * (height / BLOCKS_TO_A_HALVING - era);
  return Math.abs(time.getTime() - expected) < YEAR;
}
