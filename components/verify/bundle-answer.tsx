import type { ReactNode } from "react";
import { Remarks } from "@/components/proof/remarks";
import { api } from "@/lib/browser/api";
import type { Readings } from "@/lib/core/files/readings";
import type { BundleInput } from "./bundle-fields";
import { BundleResult } from "./bundle-result";
import { checkBundle } from "./check-bundle";
import { withSiteWord } from "./site-word";

/** The verify page's answer to evidence. It is loaded on demand, with the verifier. */
export async function bundleAnswer(
  evidence: File,
  input: BundleInput,
  readings?: Readings,
): Promise<ReactNode> {
  const site = input.offline ? undefined : await api.config().catch(() => undefined);
  const alone = await checkBundle(evidence, input, readings, site);
  const checked = site ? await withSiteWord(alone, site, input.issuer.trim() !== "") : alone;
  return (
    <BundleResult checked={checked}>
      <Remarks remarks={checked.remarks} />
    </BundleResult>
  );
}
