import type { BatchBundle } from "@/lib/core/bundles/bundle";
import { bundleHead, notOnChain } from "@/lib/core/bundles/bundle-head";
import type { BatchProof } from "@/lib/core/proofs/proof";
import { createRecordHasher } from "@/lib/core/records/tree";
import { isMarkedAs } from "@/lib/core/stamps/batch-path";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { config } from "../platform/settings/config";
import { witnessesField } from "../witnesses/files";
import { merklePaths } from "./batches";

export function stampBundle(
  proof: BatchProof,
  root: Hex,
  path: Hex[],
): Extract<BatchBundle, { kind: "stamp" }> {
  const head = bundleHead("stamp", proof, config().ANCHOR_ADDRESS);
  return { ...head, batch: { root, issuer: proof.issuer, nullifier: proof.nullifier, path } };
}

export async function batchBundleOf(proof: BatchProof): Promise<BatchBundle> {
  if (proof.existedAt === null) throw notOnChain();
  const { batchRoot, position } = await db().stamp.findUniqueOrThrow({ where: { id: proof.id } });
  const [path = []] = await merklePaths(batchRoot as Hex, [position as number]);
  const stamp = stampBundle(proof, batchRoot as Hex, path);
  // A record with the hash, issuer and secret of an earlier stamp is that stamp, and the batch says so.
  if (proof.kind === "stamp" || isMarkedAs("stamp", path)) return stamp;

  const record = JSON.parse((await db().record.findUniqueOrThrow({ where: { id: proof.id } })).disclosed);
  return {
    ...stamp,
    kind: "record",
    record: proof.moderation.hidden ? (await createRecordHasher()).conceal(record) : record,
  };
}

/** For an account's export: a bundle outlives an erasure. */
export async function* withBundles(proofs: AsyncIterable<BatchProof>): AsyncGenerator<object> {
  for await (const proof of proofs) {
    const bundle = proof.existedAt && { ...(await batchBundleOf(proof)), ...(await witnessesField(proof)) };
    yield { ...proof, bundle };
  }
}
