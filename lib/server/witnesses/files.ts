import { deflateRawSync } from "node:zlib";
import type { BundleWitnesses } from "@/lib/core/bundles/witnesses";
import { SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { toBase64 } from "@/lib/core/text/base64";
import { isoTime, plural } from "@/lib/core/text/format";
import { MAX_WITNESSES } from "@/lib/core/values/limits";
import { readOtsStamp } from "@/lib/core/witnesses/ots/read";
import { mergeInto, otsAlongPath, type OtsStamp } from "@/lib/core/witnesses/ots/stamp";
import { writeOts, writeOtsStamp } from "@/lib/core/witnesses/ots/write";
import { writeEvidenceRecord } from "@/lib/core/witnesses/write-evidence-record";
import type { WitnessKind } from "../platform/db/generated/client";
import { configuredWitnesses } from "./configured";
import { type Testimony, testimonyOf } from "./of-proof";

const SMALL_BUNDLE_BYTES = 20_000;
/** A bundle's head and its `inclusion`. */
const OTHER_FIELDS_BYTES = 4_200;

/** A bundle's `witnesses` field, or nothing until a witness has answered. */
export async function witnessesField(proof: Proof): Promise<{ witnesses?: BundleWitnesses }> {
  const testimony = await testimonyOf(proof);
  return testimony ? { witnesses: bundleWitnesses(testimony) } : {};
}

export function bundleWitnesses({ path, answers }: Testimony): BundleWitnesses {
  const authorities = answers
    .filter(({ kind }) => kind === "authority")
    .slice(0, MAX_WITNESSES)
    .map(({ name, time, answer }) => ({
      name,
      time: isoTime(time as Date),
      token: toBase64(deflateRawSync(answer, { level: 9 })),
    }));
  const calendars = answers.filter(({ kind }) => kind === "calendar");
  if (calendars.length === 0) return { path, authorities };
  const withStamps = (stamps: Uint8Array[]): BundleWitnesses => ({
    path,
    authorities,
    calendars: calendars
      .slice(0, MAX_WITNESSES)
      .map(({ name, time }) => ({ name, time: time && isoTime(time) })),
    openTimestamps: toBase64(writeOtsStamp(merged(stamps))),
  });
  // Each way into Bitcoin has over a kilobyte. The earliest proves the most, and a promise can still be upgraded.
  const best = calendars.map(({ answer, upgraded }) => upgraded ?? answer);
  const choices = [best, best.slice(0, 1), calendars.map(({ answer }) => answer)].map(withStamps);
  return choices.find(keepsBundleSmall) ?? withStamps(best);
}

function keepsBundleSmall(witnesses: BundleWitnesses): boolean {
  // The batch's own path is as long as this one.
  const { length } = JSON.stringify({ batch: { path: witnesses.path }, witnesses }, null, 2);
  return length + OTHER_FIELDS_BYTES <= SMALL_BUNDLE_BYTES;
}

export async function otsFileOf(proof: Proof): Promise<Uint8Array> {
  const { path, answers } = await testimonyBy("calendar", proof);
  const stamp = merged(answers.map(({ answer, upgraded }) => upgraded ?? answer));
  return writeOts(otsAlongPath(proof.hash, path, stamp));
}

/** A record has room for one authority: a further token in it would have to be a renewal of the first. */
export async function evidenceRecordOf(proof: Proof, authority: number): Promise<Uint8Array> {
  const { path, answers } = await testimonyBy("authority", proof);
  const token = answers[authority - 1]?.answer;
  if (token) return writeEvidenceRecord(proof.hash, path, token);
  throw new SealstoneError("NotFound", `This proof has only ${plural(answers.length, "time-stamp token")}.`);
}

async function testimonyBy(kind: WitnessKind, proof: Proof): Promise<Testimony> {
  const testimony = await testimonyOf(proof);
  const answers = testimony?.answers.filter((answer) => answer.kind === kind) ?? [];
  if (testimony && answers.length > 0) return { path: testimony.path, answers };
  const witness = kind === "authority" ? "time-stamping authority" : "OpenTimestamps calendar";
  throw configuredWitnesses().some((configured) => configured.kind === kind)
    ? new SealstoneError("Conflict", `No ${witness} has witnessed this proof yet. Try again later.`)
    : new SealstoneError("NotFound", `This site uses no ${witness}, so it cannot give this file.`);
}

function merged(stamps: Uint8Array[]): OtsStamp {
  const all: OtsStamp = { attestations: [], branches: [] };
  for (const stamp of stamps) mergeInto(all, readOtsStamp(stamp));
  return all;
}
