import { type BundleVerification, verifyBundle } from "@/lib/chain/verifier/verify-bundle";
import { assertBundleSize, readBundle } from "@/lib/core/bundles/bundle";
import type { Readings } from "@/lib/core/files/readings";
import type { PublicConfig } from "@/lib/core/site/public-config";
import type { BundleInput } from "./bundle-fields";

// The site's pages load this module only when a bundle is given: it brings viem and Zod with it.

/** A site lends its endpoint to a bundle of its own chain, and trusts its own deployment. */
export async function checkBundle(
  file: File,
  input: BundleInput,
  hash?: Readings,
  site?: PublicConfig,
): Promise<BundleVerification> {
  assertBundleSize(file.size);
  const bundle = await readBundle(new Uint8Array(await file.arrayBuffer()));
  const own = site?.chainId === bundle.chainId ? site : undefined;
  return verifyBundle({
    bundle,
    hash,
    rpcUrl: input.rpcUrl.trim() || own?.rpcUrl,
    trust: [...input.trust.split(/[\s,;]+/), own?.contracts.registry ?? ""].filter(Boolean),
    issuer: input.issuer.trim() || undefined,
  });
}
