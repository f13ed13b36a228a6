import { isSealstoneError } from "@/lib/core/errors";
import type { BundleItem } from "@/lib/core/bundles/many";
import type { Proof, StampProof } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { groupBy } from "@/lib/core/values/parts";
import { isStampId } from "@/lib/core/values/proof-reference";
import { inclusionOf } from "../inclusion/inclusions";
import { chainView } from "../indexer/chain-view";
import { Prisma } from "../platform/db/generated/client";
import { getProof } from "../proofs/get-proof";
import { merklePaths } from "../stamps/batches";
import { stampBundle } from "../stamps/bundle";
import { presentStamps, type StampRow, stampRows } from "../stamps/present";
import { witnessesFields } from "../witnesses/files";
import { testimoniesOfBatch } from "../witnesses/of-proof";
import { bundleOf } from "./bundle";

type Stamp = { proof: StampProof; row: StampRow };

/** What `bundleOf` gives for each id, in the order given. What the stamps of a batch share is read once. */
export async function bundlesOf(ids: string[]): Promise<BundleItem[]> {
  const view = await chainView();
  const rows = await stampRows(Prisma.sql`s.id = ANY(string_to_array(${ids.filter(isStampId).join()}, ','))`);
  const proofs = (await presentStamps(rows, view)) as StampProof[];
  const stamps = proofs.map((proof, at) => ({ proof, row: rows[at] as StampRow }));
  const items = new Map<string, BundleItem>();
  for (const [root, batch] of groupBy(stamps, ({ row }) => (row.anchoredAt ? row.batchRoot : null))) {
    const found = root
      ? await ofBatch(root as Hex, batch)
      : await Promise.all(batch.map(({ proof }) => itemOf(proof.id, proof)));
    for (const item of found) items.set(item.id, item);
  }
  for (const id of ids) if (!items.has(id)) items.set(id, await itemOf(id));
  return ids.map((id) => items.get(id) as BundleItem);
}

async function ofBatch(root: Hex, stamps: Stamp[]): Promise<BundleItem[]> {
  const leaves = stamps.map(({ proof, row }) => ({ proof, position: row.position as number }));
  const { transactionHash, blockNumber, final } = (stamps[0] as Stamp).proof;
  const [paths, witnesses, inclusion] = await Promise.all([
    merklePaths(
      root,
      leaves.map(({ position }) => position),
    ),
    testimoniesOfBatch(root, leaves).then(witnessesFields),
    inclusionOf({ transactionHash: transactionHash as Hex, blockNumber: blockNumber as number }, final),
  ]);
  return stamps.map(({ proof }, at) => ({
    id: proof.id,
    verdict: proof.verdict,
    final,
    bundle: { ...stampBundle(proof, root, paths[at] as Hex[]), ...witnesses[at], ...inclusion },
  }));
}

async function itemOf(id: string, known?: StampProof): Promise<BundleItem> {
  let proof: Proof | undefined = known;
  try {
    proof ??= await getProof(id);
    return { id, verdict: proof.verdict, final: proof.final, bundle: await bundleOf(proof) };
  } catch (error) {
    if (!isSealstoneError(error)) throw error;
    return { id, verdict: proof?.verdict, error: { code: error.code, detail: error.message } };
  }
}
