import type { Bundle } from "@/lib/core/bundles/bundle";
import { bundleHead } from "@/lib/core/bundles/bundle-head";
import type { Proof } from "@/lib/core/proofs/proof";
import { config } from "../platform/settings/config";
import { batchBundleOf } from "../stamps/bundle";

export async function bundleOf(proof: Proof): Promise<Bundle> {
  if (proof.kind !== "token") return batchBundleOf(proof);
  return { ...bundleHead("token", proof, config().REGISTRY_ADDRESS), tokenId: proof.id };
}

export function bundleFileName({ id }: Proof): string {
  return `proof-${id}.sealstone.json`;
}
