import type { z } from "zod";
import { SealstoneError } from "@/lib/core/errors";
import type { BatchProof } from "@/lib/core/proofs/proof";
import type { revokeRequestSchema } from "@/lib/core/stamps/stamp";
import { createStampHasher } from "@/lib/core/stamps/stamp-hashing";
import type { Hex } from "@/lib/core/values/hash";
import { isRecordId } from "@/lib/core/values/proof-reference";
import { chainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import type { Spend } from "../platform/http/route";
import { enqueue } from "../platform/jobs/queue";
import { anchorJob } from "./anchor-job";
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
    await enqueue(anchorJob, [{}], { tx });
  });
  return read();
}
