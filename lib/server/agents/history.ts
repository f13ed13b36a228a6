import { z } from "zod";
import { type DecidedIntent, decidedIntentSchema } from "@/lib/core/agents/intent";
import { auditEntrySchema } from "@/lib/core/audit/audit-log";
import type { Hex } from "@/lib/core/values/hash";
import { type Page, pageOf } from "@/lib/core/values/page";
import type { Account } from "../accounts/auth";
import { db } from "../platform/db/client";
import { ownedBy } from "./follow-ups";
import { presentIntent, readIntent } from "./intent-store";

const [SIMILAR_READ, SIMILAR_SHOWN] = [100, 5];

export const historySchema = z.object({
  entries: z.array(auditEntrySchema),
  similar: z
    .array(decidedIntentSchema)
    .describe("Earlier intents of the same action, those of the same target first."),
});

const present = ({ document }: { document: string }): DecidedIntent => presentIntent(JSON.parse(document));

/** Newest first. */
export async function listIntents(
  account: Hex,
  { cursor, limit, waiting }: { cursor?: string; limit: number; waiting?: boolean },
): Promise<Page<DecidedIntent>> {
  const before = cursor
    ? ((await db().intent.findFirst({ where: { id: cursor, account } }))?.seq ?? 0)
    : undefined;
  const approval = waiting ? { open: true, expiresAt: { gt: new Date() } } : undefined;
  const rows = await db().intent.findMany({
    where: { account, seq: { lt: before }, approval },
    orderBy: { seq: "desc" },
    take: limit + 1,
  });
  return pageOf(rows.map(present), limit);
}

export async function historyOf(owner: Account, id: string): Promise<z.infer<typeof historySchema>> {
  const { intent } = await readIntent(id, ownedBy(owner));
  const entries = await db().auditEntry.findMany({ where: { intentId: id }, orderBy: { seq: "asc" } });
  const earlier = await db().intent.findMany({
    where: { account: owner.address, action: intent.action.toLowerCase(), seq: { lt: entries[0]?.seq } },
    orderBy: { seq: "desc" },
    take: SIMILAR_READ,
  });
  const differs = (other: DecidedIntent): number => Number(other.intent.target !== intent.target);
  return {
    entries: entries.map(({ text }) => JSON.parse(text)),
    similar: earlier
      .map(present)
      .toSorted((a, b) => differs(a) - differs(b))
      .slice(0, SIMILAR_SHOWN),
  };
}
