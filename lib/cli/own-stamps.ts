import { isSealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { ZERO_ADDRESS } from "@/lib/core/values/zero-address";
import type { SealstoneClient } from "@/lib/sdk/client";
import { callApi } from "@/lib/sdk/http";
import type { JournalEntry } from "./journal";

export function unlessUnknown(error: unknown): undefined {
  if (!isSealstoneError(error, "ProofNotFound")) throw error;
}

/** It finds an unlisted stamp too. */
export function stampOfLeaf(client: SealstoneClient, hash: Hex, nullifier: Hex): Promise<Proof | undefined> {
  return callApi<Proof>(client.options, "/proofs/of-bundle", { query: { hash, nullifier } }).catch(
    unlessUnknown,
  );
}

/** The proof that an entry is of, also where the command was killed before the site's answer came. */
export async function proofOfEntry(client: SealstoneClient, entry: JournalEntry): Promise<Proof | undefined> {
  const { id, hash, secret = "", account } = entry;
  if (id) {
    // A site that was set up anew gives a token's number out again.
    const proof = await client.getProof(id).catch(unlessUnknown);
    return proof?.hash === hash ? proof : undefined;
  }
  const hasher = await (await import("@/lib/core/stamps/stamp-hashing")).createStampHasher();
  const nullifierBy = (issuer: Hex): Hex => hasher.nullifier(hasher.key(hash, issuer, secret));
  if (!account) return stampOfLeaf(client, hash, nullifierBy(ZERO_ADDRESS));
  const { proofs } = await client.verify(hash);
  return proofs.find((proof) => proof.kind === "stamp" && proof.nullifier === nullifierBy(proof.issuer));
}
