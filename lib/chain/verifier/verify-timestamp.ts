import { messageOf, quote, SealstoneError } from "@/lib/core/errors";
import { formatTime } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { type Evidence, judge, type Judgement } from "@/lib/core/verdicts/verdict";
import { provenTime, type WitnessFinding } from "@/lib/core/witnesses/finding";
import type { OtsFile } from "@/lib/core/witnesses/ots/stamp";
import type { TimestampFormat } from "@/lib/core/witnesses/recognise";
import { isKnownCalendar, upgradeStamp } from "../calendars";
import { isHttpUrl } from "../rpc-provider";
import { compareWithTimestamp } from "./compare-with-timestamp";
import type { GivenFile } from "./given-file";
import { openTrust, type TimeTrust } from "./time-trust";

export interface TimestampQuestion extends GivenFile, TimeTrust {
  /** An `.ots`, `.tsr`, `.tst`, `.ers` or `.asics` file, told by its content. */
  evidence: Uint8Array | Blob;
  /** Asks the well-known calendars that a pending `.ots` names. */
  upgrade?: boolean;
  /** Other calendars that may be asked, if the `.ots` names them. */
  calendars?: string[];
  /** A timestamp names no issuer, so expecting one gives `mismatch`. */
  issuer?: string;
}

export interface TimestampVerification extends Judgement {
  format: TimestampFormat;
  /** The verdict in one plain sentence. */
  summary: string;
  /** Which reading of the file matched, or how a near copy differs. */
  note: string | null;
  /** What a timestamp cannot show, whatever the verdict. Show these with it. */
  caveats: string[];
  /** The earliest time that is proved. Null unless the verdict is `verified`. */
  existedAt: string | null;
  /** The name of the file in a container. No timestamp covers the name. */
  fileInside: string | null;
  witnesses: WitnessFinding[];
}

const ONLY_TIME =
  "A timestamp shows only that the file existed. It says nothing of who made it, or whether it still holds.";
const NO_REVOCATION = "Whether an authority's certificate was revoked is not checked.";

/** Verifies anyone's timestamp. It asks only what the question allows, and throws only for input that cannot be read. */
export async function verifyTimestamp(question: TimestampQuestion): Promise<TimestampVerification> {
  const issuer = question.issuer === undefined ? undefined : parseAddress(question.issuer);
  const mayAsk = calendarRule(question);
  const trust = await openTrust(question);
  // The readers of ASN.1 are large, and a program that checks only bundles needs none.
  const { readTimestamp } = await import("@/lib/core/witnesses/timestamp");
  const timestamp = await readTimestamp(blobOf(question.evidence));
  const { content, digests, note } = (await compareWithTimestamp(timestamp, question)) ?? {};
  const troubles = timestamp.ots && content?.agrees !== false ? await upgrade(timestamp.ots, mayAsk) : [];
  const witnesses = await timestamp.check(trust, digests);

  const chain = timeFrom(witnesses);
  const judgement = judge(
    {
      chain,
      status: { irrevocable: true },
      issuer: { address: null, approved: false },
      publication: { state: "none" },
    },
    { content, issuer },
  );
  const existedAt = judgement.verdict === "verified" ? provenTime(witnesses) : null;
  const hasAuthority = witnesses.some(({ kind, result }) => kind === "authority" && result === "pass");
  return {
    ...judgement,
    format: timestamp.format,
    summary: summarize(chain, content?.agrees, existedAt),
    note: note ?? null,
    caveats: [...troubles, ONLY_TIME, ...(hasAuthority ? [NO_REVOCATION] : [])],
    existedAt,
    fileInside: timestamp.inside?.name ?? null,
    witnesses,
  };
}

export function blobOf(evidence: Uint8Array | Blob): Blob {
  return evidence instanceof Blob ? evidence : new Blob([evidence as Uint8Array<ArrayBuffer>]);
}

/** Anyone can write an address into a proof, so none is called unless the user allows it. */
function calendarRule({ upgrade, calendars = [], offline }: TimestampQuestion): (url: string) => boolean {
  const strange = calendars.find((url) => !isHttpUrl(url));
  if (strange !== undefined)
    throw new SealstoneError(
      "InvalidInput",
      `The calendar ${quote(strange)} must begin with https:// or http://.`,
    );
  const plain = (url: string): string => new URL(url).href.replace(/\/+$/, "");
  const isAgreed = (url: string): boolean => isHttpUrl(url) && calendars.map(plain).includes(plain(url));
  return (url) => !offline && (isAgreed(url) || (upgrade === true && isKnownCalendar(url)));
}

async function upgrade({ stamp, digest }: OtsFile, mayAsk: (url: string) => boolean): Promise<string[]> {
  const errors = await upgradeStamp(stamp, digest, mayAsk);
  return errors.map((error) => `A calendar gave no usable answer: ${messageOf(error)}`);
}

/** One false part spoils the evidence, whatever its other parts prove. */
function timeFrom(witnesses: WitnessFinding[]): Evidence["chain"] {
  const first = (result: WitnessFinding["result"]): WitnessFinding | undefined =>
    witnesses.find((it) => it.result === result);
  const [failed, pending, existedAt] = [first("fail"), first("pending"), provenTime(witnesses)];
  if (failed) return { contradiction: failed.message };
  const earliest = witnesses.find(({ result, time }) => result === "pass" && time === existedAt);
  if (earliest && existedAt) return { existedAt, final: true, attested: earliest.message };
  return pending
    ? { pending: pending.message }
    : { unknown: first("unknown")?.message ?? "It names no witness." };
}

function summarize(chain: Evidence["chain"], agrees: boolean | undefined, existedAt: string | null): string {
  if (existedAt)
    return `${agrees ? "This file" : "A file with the timestamp's hash"} existed on ${formatTime(existedAt)}.`;
  if (agrees === false) return "This is not the file that was timestamped.";
  if ("contradiction" in chain) return "This timestamp does not hold.";
  if ("pending" in chain) return "This timestamp is waiting to be recorded on Bitcoin.";
  return "unknown" in chain
    ? "The time is not proved: no witness that you trust confirms it."
    : "This timestamp names no issuer.";
}
