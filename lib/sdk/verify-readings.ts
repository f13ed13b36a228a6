import { matchReading, type Readings } from "@/lib/core/files/readings";
import type { Verification } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { rankProofs } from "@/lib/core/verdicts/ranking";
import type { SealstoneClient } from "./client";

export interface FileVerification extends Verification {
  hash: Hex;
  /** Which reading of the file matched, or how a near copy differs. */
  note: string | null;
}

/** Asks a site about each reading of a file. A near copy explains a no, and never turns it into a yes. */
export async function verifyReadings(
  client: SealstoneClient,
  readings: Readings,
  issuer?: string,
): Promise<FileVerification> {
  const answers = await Promise.all(readings.exact.map(({ hash }) => client.verify(hash, { issuer })));
  // Ranked together, so that a proof of one reading cannot hide the revocation of the other.
  const proofs = rankProofs(answers.flatMap((answer) => answer.proofs));
  const doubt = answers.some(({ verdict }) => verdict === "unknown");
  const verdict = doubt ? "unknown" : (proofs[0]?.verdict ?? "not-found");

  // A record's own hash is not its file's, so the reading is told by the answer that held the proof.
  let certified =
    readings.exact[answers.findIndex((answer) => answer.proofs.some((proof) => proof === proofs[0]))]?.hash;
  for (const { hash } of verdict === "not-found" ? readings.near : []) {
    if (!certified && (await client.verify(hash, { issuer })).proofs.length > 0) certified = hash;
  }
  const { hash, note = null } = certified
    ? matchReading(readings, certified)
    : { hash: readings.exact[0].hash, note: null };
  return { verdict, proofs, truncated: answers.some(({ truncated }) => truncated), hash, note };
}
