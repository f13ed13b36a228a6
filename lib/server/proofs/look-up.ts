import { SealstoneError } from "@/lib/core/errors";
import type { Verification } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { parseProofReference } from "@/lib/core/values/proof-reference";
import { config } from "../platform/settings/config";
import { getProof } from "./get-proof";
import { verifyHash } from "./verify-hash";

export type LookUp = { id: string } | { hash: Hex; verification: Verification };

/** Finds what a person pasted. `host` is the name under which they reached this site. */
export async function lookUp(text: string, host: string | null): Promise<LookUp> {
  const reference = parseProofReference(text);
  if (reference.kind === "hash")
    return { hash: reference.hash, verification: await verifyHash(reference.hash) };
  // Another site's proof 17 has nothing to do with ours.
  if (reference.host && reference.host !== host && reference.host !== new URL(config().PUBLIC_URL).host) {
    throw new SealstoneError(
      "InvalidInput",
      `This link belongs to another site, ${reference.host}. Open it there, or drop the file here.`,
    );
  }
  return { id: (await getProof(reference.id)).id };
}
