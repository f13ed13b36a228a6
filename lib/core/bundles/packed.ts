// The stamps of a batch share most of their bundles, and most of their paths. A packed answer holds each part once.
import type { Hex } from "../values/hash";
import type { BatchBundle } from "./bundle";
import type { BundleItem, FoundItem, PackedBundles, PackedItem } from "./many";

export function unpackBundles({ items, models = [], nodes = [] }: PackedBundles): BundleItem[] {
  const pathOf = (indexes: number[]): Hex[] => indexes.map((index) => nodes[index] as Hex);
  function unpack({ id, model, hash, nullifier, path, witnessPath = [] }: PackedItem): BundleItem {
    const { verdict, final, bundle: shared } = models[model] as FoundItem & { bundle: BatchBundle };
    const bundle = { ...shared, hash, batch: { ...shared.batch, nullifier, path: pathOf(path) } };
    if (shared.witnesses) bundle.witnesses = { ...shared.witnesses, path: pathOf(witnessPath) };
    return { id, verdict, final, bundle };
  }
  return items.map((item) => ("model" in item ? unpack(item) : item));
}
