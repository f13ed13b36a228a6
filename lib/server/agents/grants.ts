import { hashTypedData } from "viem";
import {
  type Agent,
  type Grant,
  GRANT_CLOCK_SLACK_MS,
  type GrantState,
  grantTypedData,
} from "@/lib/core/agents/grant";
import { lapseOf } from "@/lib/core/agents/policy";
import { scoreAt, tierOf } from "@/lib/core/agents/trust";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import type { Page } from "@/lib/core/values/page";
import { isSignedBy } from "../accounts/signatures";
import { withLog } from "../audit/log";
import { db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";
import { notingTools } from "./known-tools";
import { readStanding, type Standing } from "./standing";

export async function setGrant(
  owner: Hex,
  keyId: string,
  grant: Grant,
  signature: Hex,
  tools: Record<string, Hex> = {},
): Promise<Agent> {
  await assertOwnKey(owner, keyId);
  const refuse = (problem: string): SealstoneError => new SealstoneError("InvalidInput", problem);
  if (grant.keyId !== keyId) throw refuse("grant.keyId: This grant is for another key.");
  if (Date.parse(grant.expiresAt) <= Date.now()) throw refuse("grant.expiresAt: That time has passed.");
  if (Date.parse(grant.issuedAt) > Date.now() + GRANT_CLOCK_SLACK_MS)
    throw refuse("grant.issuedAt: That time is in the future. Check your clock.");
  const { CHAIN_ID: chainId } = config();
  const grantHash = hashTypedData(grantTypedData(chainId, grant));
  if (!(await isSignedBy(owner, grantHash, signature)))
    throw new SealstoneError("Forbidden", `This grant is not signed by ${owner}.`);

  await withLog(owner, async (log) => {
    const before = await readStanding(keyId, log.now);
    if (before.grantHash === grantHash && before.state === "active") return;
    if (before.grant && Date.parse(before.grant.issuedAt) >= Date.parse(grant.issuedAt))
      throw new SealstoneError("Conflict", "The key has had this grant, or a later one. Sign a new one.");
    log.add("grant.signed", { keyId, keyName: before.name, chainId, grant, grantHash, signature });
    log.write(notingTools(keyId, grantHash, tools));
    log.write(Prisma.sql`DELETE FROM "KnownTool" WHERE "keyId" = ${keyId} AND "grantHash" <> ${grantHash}`);
    log.write(Prisma.sql`
      INSERT INTO "Agent" ("keyId", "grant", "grantHash", state, usage)
      VALUES (${keyId}, ${JSON.stringify(grant)}::jsonb, ${grantHash}, 'active', ${JSON.stringify(before.usage)}::jsonb)
      ON CONFLICT ("keyId") DO UPDATE SET "grant" = excluded."grant", "grantHash" = excluded."grantHash", state = 'active'`);
  });
  return presentAgent(await readStanding(keyId, new Date()));
}

/** A key whose grant is revoked stays governed, and can do nothing. It never falls back to its scopes alone. */
export async function setGrantState(owner: Hex, keyId: string, state: GrantState): Promise<Agent> {
  await assertOwnKey(owner, keyId);
  return withLog(owner, async (log) => {
    const standing = await readStanding(keyId, log.now);
    if (!standing.grant) throw new SealstoneError("NotFound", "This key has no grant.");
    if (standing.state === state) return presentAgent(standing);
    if (standing.state === "revoked")
      throw new SealstoneError("Conflict", "This grant is revoked for good. Sign a new one.");
    log.add("grant.changed", { keyId, grantHash: standing.grantHash, state });
    log.write(Prisma.sql`UPDATE "Agent" SET state = ${state} WHERE "keyId" = ${keyId}`);
    return presentAgent({ ...standing, state });
  });
}

/** Before a key is revoked, so that the log says when its authority ended. */
export async function revokeGrantOf(owner: Hex, keyId: string): Promise<void> {
  if (await db().agent.count({ where: { keyId, key: { address: owner, revokedAt: null } } }))
    await setGrantState(owner, keyId, "revoked");
}

export async function listAgents(owner: Hex): Promise<Page<Agent>> {
  const rows = await db().agent.findMany({
    where: { key: { address: owner, revokedAt: null } },
    orderBy: { key: { createdAt: "desc" } },
  });
  const items: Agent[] = [];
  for (const { keyId } of rows) items.push(presentAgent(await readStanding(keyId, new Date())));
  return { items, nextCursor: null };
}

async function assertOwnKey(address: Hex, id: string): Promise<void> {
  if (await db().apiKey.count({ where: { id, address, revokedAt: null } })) return;
  throw new SealstoneError("NotFound", "You have no key with that id, or it is revoked.");
}

function presentAgent({ keyId, name, grant, grantHash, state, usage }: Standing): Agent {
  const now = new Date();
  const score = scoreAt(usage.trust, now);
  return {
    ...{ keyId, name, grant: grant as Grant, grantHash: grantHash as Hex },
    state: lapseOf({ grant, state, now }) === "GRANT_EXPIRED" ? "expired" : state,
    ...{ spentToday: usage.spent, score, tier: tierOf(score) },
  };
}
