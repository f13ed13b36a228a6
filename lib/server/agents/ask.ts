import { randomBytes } from "node:crypto";
import { MAX_CALLS_PER_MINUTE } from "@/lib/core/agents/grant";
import { approvalPath, type DecidedIntent, type IntentRequest, reasonWords } from "@/lib/core/agents/intent";
import { decide, lapseOf } from "@/lib/core/agents/policy";
import { toolFacts } from "@/lib/core/agents/tool-call";
import { SealstoneError } from "@/lib/core/errors";
import { isoTime } from "@/lib/core/text/format";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Hex } from "@/lib/core/values/hash";
import { withLog } from "../audit/log";
import { Prisma } from "../platform/db/generated/client";
import { spendQuota } from "../platform/http/quota";
import { config } from "../platform/settings/config";
import { tellOwner } from "./approvals";
import { presentIntent, recordDecision } from "./intent-store";
import { changedTools } from "./known-tools";
import { resumed } from "./resume";
import { changeUsage, dayOf, readStanding, situationOf } from "./standing";

/** Denials are logged too, so without this a looping agent could fill the disk. */
const HARD_CALLS_PER_MINUTE = 2 * MAX_CALLS_PER_MINUTE;
const UNGRANTED = { name: "intents of keys with no grant", limit: 60, seconds: 60 };

/** Decides an intent of a key, counts it, and logs it, all in one commit. */
export async function askIntent(
  account: Hex,
  keyId: string,
  { audience, nonce, resume, ...intent }: IntentRequest,
): Promise<DecidedIntent> {
  const id = `int_${randomBytes(16).toString("hex")}`;
  const intentHash = canonicalHash(intent);
  const decided = await withLog(account, async (log) => {
    const { now } = log;
    const runId = intent.runId ?? `the day ${dayOf(now)}`;
    const standing = await readStanding(keyId, now, runId);
    const { grant, grantHash } = standing;
    if (!grant) await spendQuota(UNGRANTED, account, 1, new Headers());
    if (standing.usage.calls >= HARD_CALLS_PER_MINUTE)
      throw new SealstoneError("RateLimited", reasonWords.RATE_LIMIT);

    const situation = situationOf(standing, now);
    const ruling = decide(intent, situation);
    const kept = { audience: audience ?? config().PUBLIC_URL, nonce, grantHash, resumable: resume };
    const mayResume = resume && ruling.decision !== "ALLOW" && !lapseOf(situation);
    const earlier = mayResume && (await resumed(keyId, intentHash, kept, now));
    if (earlier) return earlier;

    const { toolHash } = toolFacts(intent);
    const changed = toolHash ? await changedTools(keyId, grantHash, { [intent.action]: toolHash }) : [];
    const expiresAt = new Date(now.getTime() + (grant?.approvalSeconds ?? 0) * 1000);
    const requirements = ruling.approvals.map(({ reviewers, threshold }) => ({ reviewers, threshold }));
    const asked = {
      ...{
        id,
        account,
        keyId,
        keyName: standing.name,
        intent,
        intentHash,
        createdAt: isoTime(now),
        outcome: null,
      },
      kept,
      ...(changed.length > 0 && { toolChanged: true as const }),
      ...(requirements.length > 0 && {
        approvalUrl: config().PUBLIC_URL + approvalPath(id),
        approval: { expiresAt: expiresAt.toISOString(), requirements, reviews: [] },
      }),
    };
    const { intent: stored, seq } = await recordDecision(log, asked, ruling);
    log.write(Prisma.sql`
      INSERT INTO "Intent" (id, account, seq, action, document) VALUES (${id}, ${account}, ${seq}, ${intent.action.toLowerCase()}, ${JSON.stringify(stored)})`);
    if (stored.approval)
      log.write(
        Prisma.sql`INSERT INTO "Approval" (id, "keyId", "intentHash", "expiresAt") VALUES (${id}, ${keyId}, ${intentHash}, ${expiresAt})`,
      );
    if (grant?.callsPerRun) {
      log.write(Prisma.sql`
        INSERT INTO "AgentRun" ("keyId", "runId", calls) VALUES (${keyId}, ${runId}, ${standing.callsThisRun + 1})
        ON CONFLICT ("keyId", "runId") DO UPDATE SET calls = excluded.calls`);
    }
    if (grant) changeUsage(log, standing, { spends: ruling.spends, calls: 1 });
    return stored;
  });
  if (decided.approval && decided.id === id) await tellOwner(decided);
  return presentIntent(decided);
}
