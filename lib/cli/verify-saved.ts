import type { Proof } from "@/lib/core/proofs/proof";
import type { SealstoneClient } from "@/lib/sdk/client";
import type { Hashed } from "./inputs";
import { stampOfLeaf } from "./own-stamps";
import { savedBundle } from "./saved-bundle";
import type { VerifyOptions } from "./verify-options";

export interface SavedAnswer {
  evidence: string;
  /** Whether the bundle is of other content. */
  changed: boolean;
  /** The site's own word on an unlisted stamp. */
  proof?: Proof;
}

/** What the saved bundle adds for a file of which the site lists no proof. */
export async function askAboutSaved(
  client: SealstoneClient,
  input: Hashed,
  { out, issuer }: VerifyOptions,
): Promise<SavedAnswer | undefined> {
  const { path: evidence, bundle } = (await savedBundle(input, out)) ?? {};
  // A record's hash is not its file's.
  if (!evidence || !bundle || bundle.kind === "record") return undefined;
  if (bundle.hash !== input.hash) return { evidence, changed: true };
  const proof =
    bundle.kind === "stamp" ? await stampOfLeaf(client, input.hash, bundle.batch.nullifier) : undefined;
  return { evidence, changed: false, proof: !issuer || proof?.issuer === issuer ? proof : undefined };
}
