import type { z } from "zod";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/hash";
import type { BatchProof } from "@/lib/core/proof";
import { isRecordId } from "@/lib/core/proof-reference";
import type { revokeRequestSchema } from "@/lib/core/stamp";
import { createStampHasher } from "@/lib/core/stamp-hashing";
import { db } from "../db/client";
import type { Spend } from "../http/route";
import { chainView } from "../indexer/chain-view";
import { enqueue } from "../jobs/queue";
import { DEFAULT_REVOCATION_MESSAGE, findStamp } from "./present";
import { spendOnRevocation } from "./quotas";

/** Revokes a stamp on this site at once, and on the chain within moments. A repeat changes nothing. */
export async function revokeStamp(
  request: z.infer<typeof revokeRequestSchema>,
  spend: Spend,
): Promise<BatchProof> {
  const { nullifier, secret, message } = request;
  const stamp = await db().stamp.findUnique({ where: { nullifier } });
  if (!stamp)
    throw new SealstoneError("ProofNotFound", "No stamp or record on this site has that nullifier.");
  const hasher = await createStampHasher();
  const key = hasher.key(stamp.hash as Hex, stamp.issuer as Hex, secret);
  if (hasher.nullifier(key) !== nullifier)
    throw new SealstoneError(
      "Forbidden",
      `That is not this ${isRecordId(stamp.id) ? "record" : "stamp"}'s secret.`,
    );

  const read = async (): Promise<BatchProof> => (await findStamp(stamp.id, await chainView())) as BatchProof;
  const before = await read();
  if (before.revocation) return before;

  await spendOnRevocation(spend);
  await db().$transaction(async (tx) => {
    const data = { nullifier, key, message: message || DEFAULT_REVOCATION_MESSAGE };
    await tx.revocationRequest.createMany({ data, skipDuplicates: true });
    await enqueue("anchor", [{}], { tx });
  });
  return read();
}
