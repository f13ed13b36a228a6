import { isSealstoneError, SealstoneError } from "@/lib/core/errors";
import { formatDuration } from "@/lib/core/text/format";
import { pool } from "../db/client";

export interface Quota {
  /** What is counted, in the plural: "sign-in attempts". */
  name: string;
  limit: number;
  seconds: number;
}

/**
 * Counts in Postgres, so that all instances share one count. What is refused is not counted.
 * `headers` are those of the answer. Returns how much is used by now.
 */
export async function spendQuota(
  quota: Quota,
  who: string,
  amount: number,
  headers: Headers,
): Promise<number> {
  const { name, limit, seconds } = quota;
  const key = `${name}:${who}`;
  const { rows } = await pool().query<{ used: number; resetAt: Date }>(
    `INSERT INTO "QuotaUse" AS q (key, used, "resetAt") SELECT $1, $2::int, now() + $3 * interval '1 second' WHERE $2::int <= $4::int
     ON CONFLICT (key) DO UPDATE SET
       used = CASE WHEN q."resetAt" <= now() THEN 0 ELSE q.used END + excluded.used,
       "resetAt" = CASE WHEN q."resetAt" <= now() THEN excluded."resetAt" ELSE q."resetAt" END
     WHERE q."resetAt" <= now() OR q.used + excluded.used <= $4::int
     RETURNING used, "resetAt"`,
    [key, amount, seconds, limit],
  );
  const { used, resetAt } = rows[0] ?? (await quotaUse(quota, who));
  const wait = Math.max(1, Math.ceil((resetAt.getTime() - Date.now()) / 1000));
  headers.set("x-ratelimit-limit", `${limit}`);
  headers.set("x-ratelimit-remaining", `${Math.max(0, limit - used)}`);
  headers.set("x-ratelimit-reset", `${Math.ceil(resetAt.getTime() / 1000)}`);
  if (rows[0]) return used;

  headers.set("retry-after", `${wait}`);
  const advice = amount > limit ? "Send fewer." : `Try again in ${formatDuration(wait)}.`;
  throw new SealstoneError(
    "RateLimited",
    `The limit for ${name} is ${limit} in ${formatDuration(seconds)}. ${advice}`,
  );
}

export async function quotaUse(
  { name, seconds }: Quota,
  who: string,
): Promise<{ used: number; resetAt: Date }> {
  const { rows } = await pool().query<{ used: number; resetAt: Date }>(
    `SELECT used, "resetAt" FROM "QuotaUse" WHERE key = $1 AND "resetAt" > now()`,
    [`${name}:${who}`],
  );
  return rows[0] ?? { used: 0, resetAt: new Date(Date.now() + seconds * 1000) };
}

/** Takes as much of `amount` as is left, and refuses nothing. */
export async function takeQuota(quota: Quota, who: string, amount: number): Promise<number> {
  for (;;) {
    const taken = Math.min(amount, quota.limit - (await quotaUse(quota, who)).used);
    if (taken <= 0) return 0;
    try {
      await spendQuota(quota, who, taken, new Headers());
      return taken;
    } catch (error) {
      if (!isSealstoneError(error, "RateLimited")) throw error;
    }
  }
}

export async function refundQuota({ name }: Quota, who: string, amount: number): Promise<void> {
  await pool().query(`UPDATE "QuotaUse" SET used = greatest(0, used - $2) WHERE key = $1`, [
    `${name}:${who}`,
    amount,
  ]);
}
