import { createHash } from "node:crypto";
import type { AuditEntry, entryLabels } from "@/lib/core/audit/audit-log";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import { canonicalJson } from "@/lib/core/values/canonical";
import { type Hex, ZERO_HASH } from "@/lib/core/values/hash";
import { atomically, pool, type Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { afterCommit, heldTransaction } from "../platform/db/held-transaction";
import { inTurn } from "../platform/db/lock";
import { enqueue } from "../platform/jobs/queue";
import { stampLogsJob } from "./stamp-job";

const MAX_ATTEMPTS = 500;

/** A change in the making. Its entries and its writes commit together, in one statement, or not at all. */
export interface LogWriter {
  now: Date;
  /** Returns the entry's number. `urgent` has the log's head anchored at once. */
  add: (
    type: keyof typeof entryLabels,
    data: Record<string, unknown> & { intentId?: string },
    urgent?: boolean,
  ) => number;
  write: (statement: Prisma.Sql) => void;
  /** Only for work that has a transaction of its own. Otherwise the change commits when the work returns. */
  commit: (tx: Transaction) => Promise<void>;
}

/**
 * Runs `work` as if nothing else changed the account's log meanwhile. If another instance got there first,
 * the next entry's number is taken, nothing is written, and `work` runs again on the new state.
 */
export function withLog<T>(account: Hex, work: (log: LogWriter) => Promise<T>): Promise<T> {
  return inTurn(`log of ${account}`, async () => {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      try {
        return await attemptChange(account, work);
      } catch (error) {
        if (!/AuditEntry_pkey|Intent_account_seq_key|deadlock detected/.test(messageOf(error))) throw error;
      }
    }
    throw new SealstoneError("Unavailable", "This account's log is too busy. Try again in a moment.");
  });
}

async function attemptChange<T>(account: Hex, work: (log: LogWriter) => Promise<T>): Promise<T> {
  const { rows } = await pool().query<{ seq: number; hash: Hex }>({
    name: "audit-head",
    text: 'SELECT seq, hash FROM "AuditHead" WHERE account = $1',
    values: [account],
  });
  let { seq, hash } = rows[0] ?? { seq: 0, hash: ZERO_HASH };
  let urgentSeq = 0;
  const entries: { seq: number; intentId?: string; text: string }[] = [];
  const writes: Prisma.Sql[] = [];
  const now = new Date();

  async function commit(tx?: Transaction): Promise<void> {
    if (entries.length === 0) return;
    const parts = writes.map((write, at) => Prisma.sql`, ${Prisma.raw(`write${at}`)} AS (${write})`);
    const { text, values } = Prisma.sql`
      WITH entries AS (
        INSERT INTO "AuditEntry" (account, seq, "intentId", text)
        SELECT ${account}, * FROM json_to_recordset(${JSON.stringify(entries.splice(0))}::json) AS given (seq int, "intentId" text, text text)
        RETURNING seq
      ) ${parts.length > 0 ? Prisma.join(parts, "") : Prisma.empty}
      INSERT INTO "AuditHead" AS head (account, seq, hash, "urgentSeq") SELECT ${account}, max(seq), ${hash}, ${urgentSeq}::int FROM entries
      ON CONFLICT (account) DO UPDATE SET seq = excluded.seq, hash = excluded.hash, "urgentSeq" = greatest(head."urgentSeq", excluded."urgentSeq")`;
    const run = (within: Transaction): Promise<number> => within.$executeRawUnsafe(text, ...values);
    if (tx) await run(tx);
    else if (heldTransaction()) await atomically(run);
    // Alone it needs no transaction, and a prepared statement is faster.
    else await pool().query({ name: sha256(text).slice(0, 40), text, values });
  }

  const result = await work({
    now,
    commit,
    write: (statement) => void writes.push(statement),
    add(type, data, urgent) {
      const content = { account, seq: ++seq, time: now.toISOString(), type, data, prev: hash };
      hash = sha256(canonicalJson(content));
      entries.push({
        seq,
        intentId: data.intentId,
        text: JSON.stringify({ ...content, hash } satisfies AuditEntry),
      });
      if (urgent) urgentSeq = seq;
      return seq;
    },
  });
  await commit();
  // The change stands even if this fails: the timer then anchors it.
  if (urgentSeq > 0) afterCommit(() => enqueue(stampLogsJob, [{}]).catch(() => {}));
  return result;
}

const sha256 = (text: string): Hex => `0x${createHash("sha256").update(text).digest("hex")}`;
