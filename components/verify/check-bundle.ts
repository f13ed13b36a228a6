import type { SharedAnswers } from "@/lib/chain/verifier/shared-answers";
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
  /** The site that made it did not answer, so a revocation that only it knows of is not ruled out. */
  siteSilent?: boolean;
}

export async function checkBundle(
  file: File,
  input: BundleInput,
  hash?: Readings,
  site?: PublicConfig,
): Promise<CheckedBundle> {
  assertBundleSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return checkReadBundle(await readBundle(bytes), input, { hash, site, inPdf: isPdf(bytes) });
}

interface Circumstances {
  hash?: Readings;
  site?: PublicConfig;
  inPdf?: boolean;
  answers?: SharedAnswers;
}

/** A site lends its endpoint to a bundle of its own chain, and trusts its own deployment. */
export async function checkReadBundle(
  bundle: Bundle,
  input: BundleInput,
  { hash, site, inPdf = false, answers }: Circumstances,
): Promise<CheckedBundle> {
  const own = site?.chainId === bundle.chainId ? site : undefined;
  const result = await verifyBundle({
    bundle,
    hash,
    answers,
    rpcUrl: input.rpcUrl.trim() || own?.rpcUrl,
    trust: [...input.trust.split(/[\s,;]+/), own?.contracts.registry ?? ""].filter(Boolean),
    issuer: input.issuer.trim() || undefined,
    blockHash: input.blockHash.trim() || undefined,
    ...(await timeTrustIn(input)),
  });
  const brought = { hasFile: hash !== undefined, inPdf };
  const [headline, facts] = [bundleHeadline(bundle, result, brought), chainFacts(bundle, result)];
  return { ...brought, bundle, result, headline, facts, remarks: [], offline: input.offline };
}
