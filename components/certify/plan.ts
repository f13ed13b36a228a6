import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { readHolder } from "@/lib/chain/holder";
import { type MintPlan, planAdd, planMint } from "@/lib/chain/mint";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { readRecipients, type Recipients } from "@/lib/core/tokens/recipients";
import type { Hex } from "@/lib/core/values/hash";
import { textProblem } from "@/lib/core/values/limits";
import { type Draft, mintItems, readUri, type Selection, titleOf } from "./draft";

/** Undefined while a field has a problem. */
export function planDraft(
  draft: Draft,
  files: HashedFile[],
  selection: Selection,
  signer: Hex,
  terms: PublicConfig,
): MintPlan | undefined {
  if (draft.noFee) {
    const { byName, problems } = recipientsOf(draft, files, selection);
    const items = files.map((entry) => ({
      hash: entry.hash,
      description: titleOf(entry, draft).trim(),
      to: byName.get(entry.file.name) ?? signer,
    }));
    const isValid =
      problems.length === 0 && !items.some((item) => textProblem("description", item.description));
    return isValid ? planAdd(items, terms) : undefined;
  }
  const items = mintItems(files, draft, terms.limits.uploadBytes);
  const [recipient, uri] = [readHolder(draft.recipient, terms.contracts), readUri(draft)];
  const problem =
    recipient.problem ??
    uri.problem ??
    uri.hashProblem ??
    textProblem("description", draft.description.trim());
  if (problem || items.some(({ title }) => textProblem("title", title))) return undefined;
  return planMint(items, recipient.address ?? signer, terms);
}

/** The list may still name files that are certified by now, or were left out. */
export function recipientsOf(draft: Draft, files: HashedFile[], selection: Selection): Recipients {
  const namesOf = (entries: HashedFile[]): string[] => entries.map(({ file }) => file.name);
  return readRecipients(draft.recipients, namesOf(selection.files), namesOf(files));
}
