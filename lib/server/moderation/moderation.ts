import type { Proof } from "@/lib/core/proofs/proof";
import type { DecisionAction } from "@/lib/core/site/contest";
import type { HistoryEntry } from "@/lib/core/tokens/history";
import { db } from "../platform/db/client";

/** As much of a decision as bears on what the site shows. */
export interface Ruling {
  proofId: string;
  fingerprint: string;
  action: DecisionAction;
  text: string;
}

/** A reorg can give a token's id to another token, but not its transaction. Other ids are never reused. */
export function fingerprintOf({
  kind,
  hash,
  transactionHash,
}: Pick<Proof, "kind" | "hash" | "transactionHash">): string {
  return kind === "token" ? `${hash}:${transactionHash}` : hash;
}

/** The one place where decisions take effect. `rulings` come oldest first, and may concern other proofs. */
export function moderate<P extends Omit<Proof, "moderation">>(
  proof: P,
  rulings: Ruling[],
): P & Pick<Proof, "moderation"> {
  const own = rulings.filter(
    ({ proofId, fingerprint }) => proofId === proof.id && fingerprint === fingerprintOf(proof),
  );
  const hidden = own.findLast(({ action }) => action === "hide" || action === "unhide")?.action === "hide";
  const noted = own.findLast(({ action }) => action === "note" || action === "unnote");
  const moderation = { hidden, note: noted?.action === "note" ? noted.text : null };
  if (!hidden) return Object.assign({}, proof, { moderation });
  return {
    ...proof,
    moderation,
    title: "",
    originalTitle: "",
    description: "",
    uri: "",
    ...(proof.kind === "record" && { fields: {} }),
    revocation: proof.revocation && { ...proof.revocation, reason: "" },
    publication: { ...proof.publication, arweaveId: null, url: null },
  };
}

export function moderateHistory({ moderation }: Proof, history: HistoryEntry[]): HistoryEntry[] {
  return moderation.hidden ? history.map((entry) => ({ ...entry, quote: undefined })) : history;
}

/** A search must not match these by their text, or it would give the text away. */
export async function hiddenTokenIds(): Promise<bigint[]> {
  const rows = await db().$queryRaw<{ id: bigint }[]>`
    SELECT token.id FROM (
      SELECT DISTINCT ON ("proofId", fingerprint) "proofId", fingerprint, action FROM "Decision"
      WHERE action IN ('hide', 'unhide') ORDER BY "proofId", fingerprint, id DESC
    ) latest
    JOIN "Token" token ON token.hash = split_part(fingerprint, ':', 1)
      AND token."transactionHash" = split_part(fingerprint, ':', 2) AND token.id::text = "proofId"
    WHERE action = 'hide'`;
  return rows.map(({ id }) => id);
}
