import type { BatchBundle } from "@/lib/core/bundles/bundle";
import { BATCH_MARKS, rootOfPath } from "@/lib/core/stamps/batch-path";

/** How a bundle's path contradicts the rest of it, if it does. This takes no node. */
export function batchContradiction({ kind, hash, batch }: BatchBundle): string | undefined {
  if (rootOfPath({ ...batch, hash }, batch.path) !== batch.root)
    return "The bundle's hash, issuer, nullifier and path do not lead to its root.";
  // No batch of ours has a mark anywhere but below its root, so the other kind's is refused wherever it stands.
  const other = kind === "stamp" ? "record" : "stamp";
  if (batch.path.includes(BATCH_MARKS[other]))
    return `The batch holds this hash as a ${other}, and the bundle calls it a ${kind}.`;
  return undefined;
}
