import type { Bundle } from "@/lib/core/bundles/bundle";
import { bundleHead } from "@/lib/core/bundles/bundle-head";
import type { Proof } from "@/lib/core/proofs/proof";
import { inclusionOf } from "../inclusion/inclusions";
import { config } from "../platform/settings/config";
import { fileOfRecord } from "../records/document-file";
import { batchBundleOf } from "../stamps/bundle";
import { witnessesField } from "../witnesses/files";

export async function bundleOf(proof: Proof): Promise<Bundle> {
  const bundle = await claimsOf(proof);
  const { transactionHash, blockNumber } = bundle;
  return {
    ...bundle,
    ...(await witnessesField(proof)),
    ...(await inclusionOf({ transactionHash, blockNumber }, proof.final)),
  };
}

async function claimsOf(proof: Proof): Promise<Bundle> {
  if (proof.kind === "token")
    return { ...bundleHead("token", proof, config().REGISTRY_ADDRESS), tokenId: proof.id };
  const bundle = await batchBundleOf(proof);
  if (bundle.kind !== "record" || proof.moderation.hidden) return bundle;
  // A DigitalDocument's evidence is of use only with the file's hash in it.
  return { ...bundle, record: (await fileOfRecord(proof.id))?.disclosed ?? bundle.record };
}

export function bundleFileName({ id }: Proof): string {
  return `proof-${id}.sealstone.json`;
}
