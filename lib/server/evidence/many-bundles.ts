import type { BundleItem, FoundItem, PackedBundles, PackedItem } from "@/lib/core/bundles/many";
import { isSealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { groupBy } from "@/lib/core/values/parts";
import { isStampId } from "@/lib/core/values/proof-reference";
import { inclusionOf } from "../inclusion/inclusions";
import { chainView } from "../indexer/chain-view";
import { Prisma } from "../platform/db/generated/client";
import { getProof } from "../proofs/get-proof";
import { merklePaths } from "../stamps/batches";
import { stampBundle } from "../stamps/bundle";
import { type StampLeaf, stampLeaves } from "../stamps/leaves";
import { findStamps } from "../stamps/present";
import { bundleWitnesses } from "../witnesses/files";
import { testimoniesOfBatch } from "../witnesses/of-proof";
import { bundleOf } from "./bundle";

/** What `bundleOf` gives for each id, in the order given. What the stamps of a batch share is read once. */
export async function packedBundlesOf(ids: string[]): Promise<PackedBundles> {
  const leaves = await stampLeaves(ids.filter(isStampId));
  // Stamps of one batch, issuer and state have one verdict, so the first speaks for the others.
  const groups = [...groupBy(leaves, ({ root, issuer, revoked }) => `${root} ${issuer} ${revoked}`).values()];
  const firstIds = groups.map(([first]) => first?.id).join();
  const firsts = await findStamps(
    Prisma.sql`s.id = ANY(string_to_array(${firstIds}, ','))`,
    await chainView(),
  );
  const proofs = new Map(firsts.map((proof) => [proof.id, proof]));

  const [items, models, nodes] = [
    new Map<string, PackedItem | BundleItem>(),
    [] as FoundItem[],
    new Map<Hex, number>(),
  ];
  const indexOf = (node: Hex): number => nodes.get(node) ?? nodes.set(node, nodes.size).size - 1;
  for (const group of groups) {
    const { id: firstId, root, revoked } = group[0] as StampLeaf;
    const proof = proofs.get(firstId);
    // It changed between the two queries, and no longer speaks for them.
    if (!proof || Boolean(proof.revocation) !== revoked) continue;
    if (!root || !proof.existedAt) {
      const unanchored = await itemOf(firstId, proof);
      if ("error" in unanchored) for (const { id } of group) items.set(id, { ...unanchored, id });
      continue;
    }
    const { verdict, final, transactionHash, blockNumber } = proof;
    const [paths, testimonies, inclusion] = await Promise.all([
      merklePaths(
        root,
        group.map(({ position }) => position),
      ),
      testimoniesOfBatch(root, group),
      inclusionOf({ transactionHash: transactionHash as Hex, blockNumber: blockNumber as number }, final),
    ]);
    // The length of a witnesses' path decides what else fits in the bundle.
    const modelByLength = new Map<number | undefined, number>();
    group.forEach(({ id, hash, nullifier }, at) => {
      const [path, testimony] = [paths[at] as Hex[], testimonies[at]];
      const length = testimony?.path.length;
      if (!modelByLength.has(length)) {
        const witnesses = testimony && { witnesses: bundleWitnesses(testimony) };
        const bundle = {
          ...stampBundle({ ...proof, hash, nullifier }, root, path),
          ...witnesses,
          ...inclusion,
        };
        modelByLength.set(length, models.push({ id, verdict, final, bundle }) - 1);
      }
      const [model, witnessPath] = [modelByLength.get(length) as number, testimony?.path.map(indexOf)];
      items.set(id, { id, model, hash, nullifier, path: path.map(indexOf), witnessPath });
    });
  }
  for (const id of ids) if (!items.has(id)) items.set(id, await itemOf(id));
  return { items: ids.map((id) => items.get(id) as BundleItem), models, nodes: [...nodes.keys()] };
}

async function itemOf(id: string, known?: Proof): Promise<BundleItem> {
  let proof = known;
  try {
    proof ??= await getProof(id);
    return { id, verdict: proof.verdict, final: proof.final, bundle: await bundleOf(proof) };
  } catch (error) {
    if (!isSealstoneError(error)) throw error;
    return { id, verdict: proof?.verdict, error: { code: error.code, detail: error.message } };
  }
}
