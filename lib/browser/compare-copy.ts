import { isSealstoneError } from "@/lib/core/errors";
import { matchReading, type Readings } from "@/lib/core/files/readings";
import type { Proof, Situation } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import type { Comparison } from "@/lib/core/verdicts/proof-headline";
import { callSite } from "./api";
import { type Evidence, evidenceIn } from "./evidence";

export interface ComparedCopy {
  comparison: Comparison;
  hash: Hex;
  note?: string;
  /** Set if the site could tell the file's situation only once it was given the hash. */
  around?: Situation;
  /** Set if the copy is evidence, which is no wrong file and no right one. */
  evidence?: { kind: Evidence["kind"]; ofAnother: boolean };
}

/** The hash decides first, since a file that holds a bundle may itself be the certified one. */
export async function compareCopy(
  proof: Proof,
  fileHash: Hex | undefined,
  { file, readings }: { file: File; readings: Readings },
): Promise<ComparedCopy> {
  const reading = fileHash ? matchReading(readings, fileHash) : { hash: readings.exact[0].hash };
  if (reading.hash === fileHash) return { comparison: "match", ...reading };
  for (const exact of fileHash ? [] : readings.exact) {
    const around = await situationIfAbout(proof.id, exact.hash);
    if (around) return { comparison: "match", ...exact, around };
  }
  const evidence = await evidenceIn(file);
  if (!evidence) return { comparison: "mismatch", ...reading };
  const { kind, hashes } = evidence;
  // A timestamp may name the file by another hash function.
  const ofAnother =
    kind !== "timestamp" &&
    hashes.length > 0 &&
    !hashes.some((hash) => hash === proof.hash || hash === fileHash);
  return { comparison: "none", hash: reading.hash, evidence: { kind, ofAnother } };
}

/** Undefined if the proof is about another file. */
export function situationIfAbout(id: string, hash?: string): Promise<Situation | undefined> {
  return callSite<Situation>(`/proofs/${id}/situation`, { query: { hash } }).catch((error: unknown) =>
    isSealstoneError(error, "InvalidInput") ? undefined : Promise.reject(error),
  );
}
