import { api, callSite } from "@/lib/browser/api";
import { situationIfAbout } from "@/lib/browser/compare-copy";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { isSealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { DIGITAL_DOCUMENT_ID } from "@/lib/core/records/document";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { fileHashIn } from "@/lib/core/verdicts/bundle-headline";
import { checksUnder, proofHeadline, type Remark, remarksOn } from "@/lib/core/verdicts/proof-headline";
import type { CheckedBundle } from "./check-bundle";

/**
 * A bundle knows nothing of other proofs, or of a revocation that is not on the chain. The site that made it
 * does, and its word can only take a yes away. With `oneIssuer`, what others say does not count.
 */
export async function withSiteWord(
  checked: CheckedBundle,
  site: PublicConfig,
  oneIssuer = false,
): Promise<CheckedBundle> {
  const { bundle, result } = checked;
  const isOwn = bundle.chainId === site.chainId && Object.values(site.contracts).includes(bundle.contract);
  if (!isOwn || !result.existedAt || result.verdict === "mismatch") return checked;
  const noted = (...remarks: Remark[]): CheckedBundle => ({ ...checked, remarks });
  try {
    const proof = await proofOf(bundle);
    const isDocument = bundle.kind === "record" && bundle.record.schemaId === DIGITAL_DOCUMENT_ID;
    const situation = await situationIfAbout(proof.id, isDocument ? fileHashIn(bundle) : undefined);
    const around = { standing: situation?.standing ?? null, file: (!oneIssuer && situation?.file) || null };
    const headline = proofHeadline(proof, around, "match");
    const objects = result.verdict === "verified" && headline.verdict !== "verified" && !isDoubt(proof);
    return {
      ...noted(...remarksOn(proof, around)),
      ...(objects && { headline, result: { ...result, checks: checksUnder(headline, result.checks) } }),
    };
  } catch (error) {
    const siteSilent = !isSealstoneError(error, "ProofNotFound");
    const why = siteSilent ? "did not answer" : "does not know this proof";
    return { ...noted({ text: `This site ${why}, so only the chain was asked.` }), siteSilent };
  }
}

/** A site that lags behind the chain has nothing to say against what the chain has just shown. */
const isDoubt = ({ verdict }: Proof): boolean => verdict === "unknown" || verdict === "pending";

function proofOf(bundle: Bundle): Promise<Proof> {
  if (bundle.kind === "token") return api.getProof(bundle.tokenId);
  return callSite("/proofs/of-bundle", { query: { hash: bundle.hash, nullifier: bundle.batch.nullifier } });
}
