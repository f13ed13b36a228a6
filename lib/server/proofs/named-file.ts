import { SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { assertOwnSecret } from "../platform/secret-check";
import { fileOfRecord } from "../records/document-file";
import { documentKey } from "../records/keyed-hashes";

/**
 * The hash of the file that a proof is about, as far as this site may tell. Of an older DigitalDocument it has only a keyed
 * hash, so it can confirm a `given` hash and cannot name one. It throws if `given` is not the file's.
 */
export async function namedFile(proof: Proof, given?: Hex): Promise<Hex | undefined> {
  const known = proof.kind !== "record" ? proof.hash : await storedFile(proof);
  if (!given || known === given) return known;
  if (!known && (await namesFile(proof.id, given))) return given;
  throw new SealstoneError("InvalidInput", `This ${proof.kind} is not about a file with that hash.`);
}

/** A hidden record shows none of its fields. */
async function storedFile({ id, moderation }: Proof): Promise<Hex | undefined> {
  return moderation.hidden ? undefined : (await fileOfRecord(id))?.hash;
}

async function namesFile(recordId: string, hash: Hex): Promise<boolean> {
  // With another secret, the right file would be called a wrong one.
  await assertOwnSecret();
  return (await db().recordKey.count({ where: { recordId, key: documentKey(hash) } })) > 0;
}
