import type { z } from "zod";
import type { ApiKey, apiKeyInput, NewApiKey, Scope } from "@/lib/core/accounts/api-key";
import type { Grant, GrantState } from "@/lib/core/agents/grant";
import { reasonWords } from "@/lib/core/agents/intent";
import { lapseOf } from "@/lib/core/agents/policy";
import { SealstoneError } from "@/lib/core/errors";
import { formatTime, isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import type { Page } from "@/lib/core/values/page";
import { atomically, db, pool } from "../platform/db/client";
import type { ApiKey as KeyRow } from "../platform/db/generated/client";
import { randomSecret, secretHash } from "../platform/secrets";

const MAX_KEYS = 100;
/** The last use is noted this seldom, so that a busy key does not cost a write a request. */
const LAST_USE_PRECISION_MS = 60_000;

export async function createKey(address: Hex, input: z.infer<typeof apiKeyInput>): Promise<NewApiKey> {
  const expiresAt = input.expiresAt ? new Date(input.expiresAt) : null;
  if (expiresAt && expiresAt <= new Date())
    throw new SealstoneError("InvalidInput", "expiresAt: That time has passed.");
  if ((await db().apiKey.count({ where: { address, revokedAt: null } })) >= MAX_KEYS) {
    throw new SealstoneError("Conflict", `An account has at most ${MAX_KEYS} keys. Revoke one first.`);
  }
  const key = `ssk_${randomSecret()}`;
  const scopes = [...new Set(input.scopes)];
  const data = {
    address,
    name: input.name,
    scopes,
    expiresAt,
    keyHash: secretHash(key),
    hint: key.slice(-4),
  };
  return { ...present(await atomically((tx) => tx.apiKey.create({ data }))), key };
}

/** Every key that is not revoked, and then the latest that are. */
export async function listKeys(address: Hex): Promise<Page<ApiKey>> {
  const rows = await db().apiKey.findMany({
    where: { address },
    orderBy: [{ revokedAt: { sort: "desc", nulls: "first" } }, { createdAt: "desc" }],
    take: 2 * MAX_KEYS,
  });
  return { items: rows.map(present), nextCursor: null };
}

export async function revokeKey(address: Hex, id: string): Promise<ApiKey> {
  await db().apiKey.updateMany({ where: { id, address, revokedAt: null }, data: { revokedAt: new Date() } });
  const row = await db().apiKey.findFirst({ where: { id, address } });
  if (!row) throw new SealstoneError("NotFound", "You have no key with that id.");
  return present(row);
}

export interface KeyHolder {
  address: Hex;
  key: { id: string; grant: Grant | null };
}

/** The wallet that a key acts for. It is read at every request, so that a revocation holds at once. */
export async function keyHolder(key: string, scope: Scope): Promise<KeyHolder> {
  const {
    rows: [row],
  } = await pool().query<KeyRow & { grant: Grant | null; state: GrantState }>({
    name: "key-holder",
    text: `SELECT k.*, a."grant", a.state FROM "ApiKey" k LEFT JOIN "Agent" a ON a."keyId" = k.id WHERE k."keyHash" = $1`,
    values: [secretHash(key)],
  });
  if (!row || row.revokedAt)
    throw new SealstoneError("Unauthenticated", "This API key is unknown or was revoked.");
  if (row.expiresAt && stateOf(row) === "expired") {
    throw new SealstoneError("Unauthenticated", `This API key expired on ${formatTime(row.expiresAt)}.`);
  }
  // Any key may ask for a decision. One that has no grant gets a denial, and the log keeps it.
  const lapse = row.grant && lapseOf({ ...row, now: new Date() });
  if (lapse && scope !== "intents") throw new SealstoneError("Forbidden", `${reasonWords[lapse]} (${lapse})`);
  if (scope !== "intents" && !row.scopes.includes(scope))
    throw new SealstoneError("Forbidden", `This API key lacks the scope "${scope}".`);
  if (Date.now() - (row.lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
    await db().apiKey.updateMany({ where: { id: row.id }, data: { lastUsedAt: new Date() } });
  }
  return { address: row.address as Hex, key: { id: row.id, grant: row.grant } };
}

function stateOf({ revokedAt, expiresAt }: KeyRow): ApiKey["state"] {
  if (revokedAt) return "revoked";
  return expiresAt && expiresAt <= new Date() ? "expired" : "active";
}

function present(row: KeyRow): ApiKey {
  return {
    id: row.id,
    name: row.name,
    scopes: row.scopes as Scope[],
    hint: row.hint,
    state: stateOf(row),
    createdAt: isoTime(row.createdAt),
    expiresAt: row.expiresAt && isoTime(row.expiresAt),
    lastUsedAt: row.lastUsedAt && isoTime(row.lastUsedAt),
  };
}
