import { matchReading, type Readings } from "@/lib/core/files/readings";
import type { Verification } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { judgeFile, mergeStandings } from "@/lib/core/verdicts/file-verdict";
import { inOrderOf } from "@/lib/core/verdicts/listing";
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
  const answer = together(answers);
  const { verdict, proofs } = answer;

  // A record's own hash is not its file's, so the reading is told by the answer that held the proof.
  let certified =
    readings.exact[answers.findIndex((answer) => answer.proofs.some((proof) => proof === proofs[0]))]?.hash;
  for (const { hash } of verdict === "not-found" ? readings.near : []) {
    if (!certified && (await client.verify(hash, { issuer })).proofs.length > 0) certified = hash;
  }
  const { hash, note = null } = certified
    ? matchReading(readings, certified)
    : { hash: readings.exact[0].hash, note: null };
  return { ...answer, hash, note };
}

/** The readings are one file, so that a proof of one cannot hide the revocation of the other. */
function together(answers: Verification[]): Verification {
  const unread = answers.find(({ verdict, disputed }) => verdict === "unknown" && !disputed);
  const found = answers.filter(({ proofs }) => proofs.length > 0);
  if (unread || found.length < 2) return unread ?? found[0] ?? (answers[0] as Verification);

  const judged = judgeFile(mergeStandings(found.flatMap(({ standings }) => standings)));
  const proofs = found.flatMap((answer) => answer.proofs);
  const ids = [...judged.standings.map(({ proofId }) => proofId), ...proofs.map(({ id }) => id)];
  return {
    ...judged,
    existedAt: found.flatMap(({ existedAt }) => existedAt ?? []).sort()[0] ?? null,
    proofs: inOrderOf(ids, proofs),
    truncated: found.some(({ truncated }) => truncated),
  };
}
