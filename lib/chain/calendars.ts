import { bytesToHex } from "viem";
import { readOtsStamp } from "@/lib/core/witnesses/ots/read";
import { attestationsOf, mergeInto, type OtsStamp } from "@/lib/core/witnesses/ots/stamp";
import { fetchLimited } from "./fetch-limited";

/** The reference client's limit. */
const MAX_ANSWER_BYTES = 10_000;
const MAX_ASKED = 10;
const headers = { accept: "application/vnd.opentimestamps.v1" };

/** The hosts that the reference client asks without being told to. */
const KNOWN_CALENDAR =
  /^https:\/\/[a-z0-9-]+\.(btc\.)?calendar\.(opentimestamps\.org|eternitywall\.com|catallaxy\.com)\/?$/;

export function isKnownCalendar(url: string): boolean {
  return KNOWN_CALENDAR.test(url);
}

/** Hands a digest to a calendar, and returns its stamp of it. */
export async function submitToCalendar(url: string, digest: Uint8Array): Promise<OtsStamp> {
  const stamp = await askCalendar(url, "digest", { method: "POST", body: Uint8Array.from(digest) });
  if (!stamp) throw new Error(`${new URL(url).host} is no calendar: it answered with status 404.`);
  return stamp;
}

/**
 * Merges in what the calendars that a stamp names have on Bitcoin by now. Only those that `mayAsk` allows are
 * called: anyone can write an address into a proof. Returns why the others that were asked gave nothing.
 */
export async function upgradeStamp(
  stamp: OtsStamp,
  digest: Uint8Array,
  mayAsk: (url: string) => boolean,
): Promise<Error[]> {
  const promises = (await attestationsOf(stamp, digest)).flatMap(({ attestation, ...where }) =>
    attestation.kind === "pending" && mayAsk(attestation.url) ? [{ url: attestation.url, ...where }] : [],
  );
  const answers = await Promise.allSettled(
    promises.slice(0, MAX_ASKED).map(async ({ url, message, at }) => {
      const answer = await askCalendar(url, `timestamp/${bytesToHex(message).slice(2)}`);
      const attested = answer ? await attestationsOf(answer, message) : [];
      if (answer && attested.some(({ attestation }) => attestation.kind === "bitcoin")) mergeInto(at, answer);
    }),
  );
  return answers.flatMap((answer) => (answer.status === "rejected" ? [answer.reason as Error] : []));
}

/** A calendar answers 404 until Bitcoin has the value. */
async function askCalendar(url: string, path: string, init?: RequestInit): Promise<OtsStamp | undefined> {
  const { status, bytes } = await fetchLimited(`${url.replace(/\/+$/, "")}/${path}`, MAX_ANSWER_BYTES, {
    ...init,
    headers,
  });
  if (status === 404) return undefined;
  if (status !== 200) throw new Error(`${new URL(url).host} answered with status ${status}.`);
  return readOtsStamp(bytes);
}
