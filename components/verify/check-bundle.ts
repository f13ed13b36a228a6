import { type BundleVerification, verifyBundle } from "@/lib/chain/verifier/verify-bundle";
import { assertBundleSize, type Bundle, readBundle } from "@/lib/core/bundles/bundle";
import { isPdf } from "@/lib/core/bundles/pdf-attachments";
import type { Readings } from "@/lib/core/files/readings";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { type Brought, bundleHeadline, chainFacts } from "@/lib/core/verdicts/bundle-headline";
import type { Remark } from "@/lib/core/verdicts/proof-headline";
import type { Headline } from "@/lib/core/verdicts/verdict-sentence";
import type { BundleInput } from "./bundle-fields";
import { timeTrustIn } from "./time-input";

// The site's pages load this module only when a bundle is given: it brings viem and Zod with it.

export interface CheckedBundle extends Brought {
  bundle: Bundle;
  result: BundleVerification;
  headline: Headline;
  facts: [label: string, value: string][];
  remarks: Remark[];
  offline: boolean;
}

/** A site lends its endpoint to a bundle of its own chain, and trusts its own deployment. */
export async function checkBundle(
  file: File,
  input: BundleInput,
  hash?: Readings,
  site?: PublicConfig,
): Promise<CheckedBundle> {
  assertBundleSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const bundle = await readBundle(bytes);
  const own = site?.chainId === bundle.chainId ? site : undefined;
  const result = await verifyBundle({
    bundle,
    hash,
    rpcUrl: input.rpcUrl.trim() || own?.rpcUrl,
    trust: [...input.trust.split(/[\s,;]+/), own?.contracts.registry ?? ""].filter(Boolean),
    issuer: input.issuer.trim() || undefined,
    blockHash: input.blockHash.trim() || undefined,
    ...(await timeTrustIn(input)),
  });
  const brought = { hasFile: hash !== undefined, inPdf: isPdf(bytes) };
  const [headline, facts] = [bundleHeadline(bundle, result, brought), chainFacts(bundle, result)];
  return { ...brought, bundle, result, headline, facts, remarks: [], offline: input.offline };
}
