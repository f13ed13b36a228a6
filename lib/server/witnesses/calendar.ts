import { bytesToHex } from "viem";
import { bitcoinHeadersFrom } from "@/lib/chain/bitcoin";
import { isKnownCalendar, submitToCalendar, upgradeStamp } from "@/lib/chain/calendars";
import { quote } from "@/lib/core/errors";
import { readOtsStamp } from "@/lib/core/witnesses/ots/read";
import { attestationsOf } from "@/lib/core/witnesses/ots/stamp";
import { writeOtsStamp } from "@/lib/core/witnesses/ots/write";
import { config } from "../platform/settings/config";

export interface OnBitcoin {
  upgraded: Uint8Array<ArrayBuffer>;
  block: number;
}

/** These take digests for one of the known calendars, and their answers name that one. */
const POOL = /^https:\/\/[a-z]\.pool\.(opentimestamps\.org|eternitywall\.com)$/;

/** An answer cannot send this server to any other host. */
function speaksFor(calendar: string, named: string): boolean {
  const { origin } = new URL(calendar);
  if (URL.canParse(named) && new URL(named).origin === origin) return true;
  return POOL.test(origin) && isKnownCalendar(named);
}

/** A calendar's promise to put the digest on Bitcoin. It is not signed, so only its form can be checked. */
export async function askCalendar(url: string, digest: Uint8Array): Promise<Uint8Array> {
  const stamp = await submitToCalendar(url, digest);
  for (const { attestation } of await attestationsOf(stamp, digest)) {
    if (attestation.kind !== "pending") throw new Error("It claims a block for a hash that it has just got.");
    if (!speaksFor(url, attestation.url))
      throw new Error(`Its answer names another calendar, ${quote(attestation.url)}.`);
  }
  return writeOtsStamp(stamp);
}

/** Undefined until the calendar has a block for its promise. */
export async function upgradePromise(
  url: string,
  promise: Uint8Array,
  digest: Uint8Array,
): Promise<OnBitcoin | undefined> {
  const stamp = readOtsStamp(promise);
  const [error] = await upgradeStamp(stamp, digest, (named) => speaksFor(url, named));
  const upgraded = Uint8Array.from(writeOtsStamp(stamp));
  const [first] = await blocksOf(upgraded, digest);
  if (!first && error) throw error;
  return first && { upgraded, block: first.height };
}

/** The time of the first block, or false if a block does not hold the proof. Null with no Bitcoin URL. */
export async function blockTime(upgraded: Uint8Array, digest: Uint8Array): Promise<Date | false | null> {
  const { BITCOIN_URL } = config();
  if (!BITCOIN_URL) return null;
  const times: Date[] = [];
  for (const { height, root } of await blocksOf(upgraded, digest)) {
    const header = await bitcoinHeadersFrom(BITCOIN_URL)(height);
    if (header.merkleRoot !== root) return false;
    times.push(header.time);
  }
  return times[0] ?? false;
}

async function blocksOf(stamp: Uint8Array, digest: Uint8Array): Promise<{ height: number; root: string }[]> {
  const blocks = (await attestationsOf(readOtsStamp(stamp), digest)).flatMap(({ attestation, message }) => {
    if (attestation.kind !== "bitcoin") return [];
    if (message.length !== 32 || attestation.height >= 2 ** 31)
      throw new Error("Its proof leads to nothing that a Bitcoin block could hold.");
    return [{ height: attestation.height, root: bytesToHex(message) }];
  });
  return blocks.sort((a, b) => a.height - b.height);
}
