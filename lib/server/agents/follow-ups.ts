import { hashTypedData } from "viem";
import type { z } from "zod";
import { type DecidedIntent, type remarkInput, reviewTypedData } from "@/lib/core/agents/intent";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import type { Account } from "../accounts/auth";
import { isSignedBy } from "../accounts/signatures";
import { withLog } from "../audit/log";
import { Prisma } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";
import { presentIntent, readIntent, recordDecision, type StoredIntent, updateIntent } from "./intent-store";
import { changeUsage, readStanding } from "./standing";

const OVERRIDE_MS = 3_600_000;

/** An owner sees every intent of the account, and a key only its own. */
export function ownedBy({ address, key }: Account): (intent: StoredIntent) => boolean {
  return ({ account, keyId }) => account === address && (!key || key.id === keyId);
}

export function remark(
  owner: Account,
  id: string,
  { kind, text }: z.infer<typeof remarkInput>,
): Promise<DecidedIntent> {
  return withLog(owner.address, async (log) => {
    const intent = await readIntent(id, ownedBy(owner));
    log.add(kind, { intentId: id, text });
    // Contesting a denial is no mark against the agent.
    if (kind === "note" || intent.decision !== "ALLOW" || intent.kept.contested) return presentIntent(intent);
    changeUsage(log, await readStanding(intent.keyId, log.now), { outcomes: ["contested"] });
    return presentIntent(updateIntent(log, { ...intent, kept: { ...intent.kept, contested: true } }));
  });
}

/** The owner signs it, so that the log proves who allowed what the grant did not. Its amount counts as spent. */
export async function override(owner: Account, id: string, signature: Hex): Promise<DecidedIntent> {
  const { CHAIN_ID: chainId } = config();
  const asked = await readIntent(id, ownedBy(owner));
  if (
    !(await isSignedBy(owner.address, hashTypedData(reviewTypedData(chainId, asked, "override")), signature))
  )
    throw new SealstoneError("Forbidden", `This override is not signed by ${owner.address}.`);
  return withLog(owner.address, async (log) => {
    const intent = await readIntent(id);
    if (intent.decision !== "DENY") throw new SealstoneError("Conflict", "Only a denial can be overridden.");
    const standing = await readStanding(intent.keyId, log.now);
    const spends = BigInt(intent.intent.amount ?? 0);
    const budget = {
      limit: standing.grant?.dailyBudget ?? null,
      used: `${BigInt(standing.usage.spent) + spends}`,
    };
    log.add("review", {
      intentId: id,
      intent: intent.intent,
      intentHash: intent.intentHash,
      reviewer: owner.address,
      verdict: "override",
      chainId,
      signature,
    });
    const decided = await recordDecision(
      log,
      intent,
      { ...intent, ...budget, decision: "ALLOW", reason: "OVERRIDDEN" },
      true,
    );
    changeUsage(log, standing, { spends });
    // It lets the same request to Sealstone through once, as an approval does.
    log.write(Prisma.sql`
      INSERT INTO "Approval" (id, "keyId", "intentHash", "expiresAt", open)
      VALUES (${id}, ${intent.keyId}, ${intent.intentHash}, ${new Date(log.now.getTime() + OVERRIDE_MS)}, false)
      ON CONFLICT (id) DO UPDATE SET "expiresAt" = excluded."expiresAt"`);
    log.write(Prisma.sql`UPDATE "Intent" SET document = ${JSON.stringify(decided.intent)} WHERE id = ${id}`);
    return presentIntent(decided.intent);
  });
}
