import { AUDIT_FORMAT, type AuditEntry } from "@/lib/core/audit/audit-log";
import type { Hex } from "@/lib/core/values/hash";
import { chainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { batchBundleOf } from "../stamps/bundle";
import { findStamps } from "../stamps/present";
import { signingKeys } from "./signing-keys";

const PAGE = 500;

/** JSON Lines: a header, the anchored heads, and the entries. The heads come first, so that a cut tail shows. */
export async function* exportLog(account: Hex, onlyAnchored: boolean): AsyncGenerator<string> {
  // Only final ones: a reorg could outdate another's bundle, and make a good log look forged.
  const view = await chainView();
  const anchors = await db().$queryRaw<{ seq: number; stampId: string }[]>`
    SELECT seq, "stampId" FROM "AuditAnchor" JOIN "Stamp" s ON s.id = "stampId" JOIN "AnchoredRoot" a ON a.root = s."batchRoot"
    WHERE account = ${account} AND a."blockNumber" <= ${view.finalizedBlock} ORDER BY seq`;
  const entries =
    (onlyAnchored ? anchors.at(-1) : await db().auditHead.findUnique({ where: { account } }))?.seq ?? 0;
  yield line({ format: AUDIT_FORMAT, version: 1, account, entries, jwks: await signingKeys() });

  for (let start = 0; start < anchors.length; start += PAGE) {
    const part = anchors.slice(start, start + PAGE);
    const stamps = await findStamps(Prisma.sql`s.id = ANY(${part.map(({ stampId }) => stampId)})`, view);
    for (const { seq, stampId } of part) {
      const stamp = stamps.find(({ id }) => id === stampId);
      if (stamp) yield line({ anchor: { seq, bundle: await batchBundleOf(stamp) } });
    }
  }
  for await (const texts of entryTexts(account, entries)) yield texts.map((text) => `${text}\n`).join("");
}

export async function* entriesOf(account: Hex): AsyncGenerator<AuditEntry> {
  const head = await db().auditHead.findUnique({ where: { account } });
  for await (const texts of entryTexts(account, head?.seq ?? 0)) yield* texts.map((text) => JSON.parse(text));
}

async function* entryTexts(account: Hex, last: number): AsyncGenerator<string[]> {
  for (let after = 0; after < last; after += PAGE) {
    const where = { account, seq: { gt: after, lte: Math.min(after + PAGE, last) } };
    yield (await db().auditEntry.findMany({ where, orderBy: { seq: "asc" } })).map(({ text }) => text);
  }
}

const line = (value: object): string => `${JSON.stringify(value)}\n`;
