import { SealstoneError } from "@/lib/core/errors";
import type { Proof, Verification } from "@/lib/core/proofs/proof";
import { parseAddress } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { parseProofReference } from "@/lib/core/values/proof-reference";
import { db } from "../platform/db/client";
import { config } from "../platform/settings/config";
import { getProof } from "./get-proof";
import { verifyHash } from "./verify-hash";

export type LookUp = { id: string } | { hash: Hex; verification: Verification; issuer?: Hex };

/** Finds what a person pasted. `host` is the name under which they reached this site. */
export async function lookUp(text: string, host: string | null, expected = ""): Promise<LookUp> {
  const reference = parseProofReference(text);
  const issuer = expected.trim() ? parseAddress(expected) : undefined;
  if (reference.kind === "hash")
    return { hash: reference.hash, issuer, verification: await verifyHash(reference.hash, issuer) };
  // Another site's proof 17 has nothing to do with ours.
  if (reference.host && reference.host !== host && reference.host !== new URL(config().PUBLIC_URL).host) {
    throw new SealstoneError(
      "InvalidInput",
      `This link belongs to another site, ${reference.host}. Open it there, or drop the file here.`,
    );
  }
  const proof = await getProof(reference.id);
  if (issuer && proof.issuer !== issuer)
    throw new SealstoneError("InvalidInput", `This proof is not by ${issuer}, the issuer that you expect.`);
  return { id: proof.id };
}

/** A bundle names no id. Both values are asked for, so that neither alone finds an unlisted stamp. */
export async function proofOfLeaf(hash: Hex, nullifier: Hex): Promise<Proof> {
  const stamp = await db().stamp.findUnique({ where: { nullifier, hash }, select: { id: true } });
  if (stamp) return getProof(stamp.id);
  throw new SealstoneError("ProofNotFound", "No stamp or record on this site has that hash and nullifier.");
}
