import type { Grant, GrantState } from "@/lib/core/agents/grant";
import type { Situation } from "@/lib/core/agents/policy";
import { afterOutcome, scoreAt, tierOf, type Trust } from "@/lib/core/agents/trust";
import type { Hex } from "@/lib/core/values/hash";
import type { LogWriter } from "../audit/log";
import { pool } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";

/** What a key has used. It stays with the key when its grant is replaced. */
export interface Usage {
  /** The UTC day that `spent` is for. */
  day: string;
  spent: string;
  /** When the minute began that `calls` is for. */
  minute: number;
  calls: number;
  trust: Trust;
  /** The tier that the log last told of. */
  tier: number;
}

/** A key's grant and its use of it, as of now. */
export interface Standing {
  keyId: string;
  name: string;
  grant: Grant | null;
  grantHash: Hex | null;
  state: GrantState;
  usage: Usage;
  callsThisRun: number;
}

export const dayOf = (now: Date): string => now.toISOString().slice(0, 10);

function usageAt(usage: Usage | null, now: Date): Usage {
  const fresh = { day: dayOf(now), spent: "0", minute: now.getTime(), calls: 0 };
  if (!usage) return { ...fresh, trust: { score: 0, at: now.toISOString() }, tier: 0 };
  return {
    ...usage,
    // An instance whose clock lags must not start yesterday again.
    ...(usage.day < fresh.day && { day: fresh.day, spent: "0" }),
    ...(now.getTime() >= usage.minute + 60_000 && { minute: fresh.minute, calls: 0 }),
  };
}

export async function readStanding(keyId: string, now: Date, runId = ""): Promise<Standing> {
  const { rows } = await pool().query<Standing>({
    name: "agent-standing",
    text: `SELECT k.id AS "keyId", k.name, a."grant", a."grantHash", a.usage,
             CASE WHEN k."revokedAt" IS NOT NULL OR k."expiresAt" <= now() THEN 'revoked' ELSE a.state END AS state,
             coalesce((SELECT calls FROM "AgentRun" r WHERE r."keyId" = k.id AND r."runId" = $2), 0) AS "callsThisRun"
           FROM "ApiKey" k LEFT JOIN "Agent" a ON a."keyId" = k.id WHERE k.id = $1`,
    values: [keyId, runId],
  });
  const gone = { keyId, name: "", grant: null, grantHash: null, state: "revoked", callsThisRun: 0 } as const;
  return { ...(rows[0] ?? gone), usage: usageAt(rows[0]?.usage ?? null, now) };
}

export function situationOf({ grant, state, usage, callsThisRun }: Standing, now: Date): Situation {
  const tier = tierOf(scoreAt(usage.trust, now));
  return {
    grant,
    state,
    now,
    tier,
    spentToday: BigInt(usage.spent),
    callsThisMinute: usage.calls,
    callsThisRun,
  };
}

interface UsageChange {
  spends?: bigint;
  calls?: number;
  outcomes?: Parameters<typeof afterOutcome>[1][];
}

/** Also logs a change of tier, whether an outcome or idleness caused it. */
export function changeUsage(
  log: LogWriter,
  { keyId, usage }: Standing,
  { spends = 0n, calls = 0, outcomes = [] }: UsageChange,
): void {
  const trust = outcomes.reduce((before, outcome) => afterOutcome(before, outcome, log.now), usage.trust);
  const score = scoreAt(trust, log.now);
  const tier = tierOf(score);
  if (tier !== usage.tier) log.add("tier.changed", { keyId, from: usage.tier, to: tier, score }, true);
  const next: Usage = {
    ...usage,
    trust,
    tier,
    spent: `${BigInt(usage.spent) + spends}`,
    calls: usage.calls + calls,
  };
  log.write(Prisma.sql`UPDATE "Agent" SET usage = ${JSON.stringify(next)}::jsonb WHERE "keyId" = ${keyId}`);
}
