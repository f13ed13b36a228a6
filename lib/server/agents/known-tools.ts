import { LRUCache } from "lru-cache";
import { MAX_TOOLS } from "@/lib/core/agents/tool-call";
import type { Hex } from "@/lib/core/values/hash";
import { db, pool } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";

// A grant knows a tool by the definition that came with the grant, or else by the first that a gate saw under it.

export function notingTools(keyId: string, grantHash: Hex, tools: Record<string, Hex>): Prisma.Sql {
  return Prisma.sql`
    INSERT INTO "KnownTool" ("keyId", "grantHash", action, hash)
    SELECT ${keyId}, ${grantHash}, key, value FROM json_each_text(${JSON.stringify(tools)}::json)
    WHERE (SELECT count(*) FROM "KnownTool" WHERE "keyId" = ${keyId} AND "grantHash" = ${grantHash}) < ${5 * MAX_TOOLS}
    ON CONFLICT DO NOTHING`;
}

/** A row never changes, so a call of a known tool costs no query. */
const known = new LRUCache<string, Hex>({ max: 10_000 });

/** Notes the tools that are new, and gives the actions of those that have changed. */
export async function changedTools(
  keyId: string,
  grantHash: Hex | null,
  tools: Record<string, Hex>,
): Promise<string[]> {
  if (!grantHash) return [];
  const actions = Object.keys(tools);
  const rowOf = (action: string): string => `${keyId} ${grantHash} ${action}`;
  if (actions.every((action) => known.get(rowOf(action)) === tools[action])) return [];
  const { rows } = await pool().query<{ action: string; hash: Hex }>({
    name: "known-tools",
    text: `SELECT action, hash FROM "KnownTool" WHERE "keyId" = $1 AND "grantHash" = $2 AND action = ANY($3)`,
    values: [keyId, grantHash, actions],
  });
  for (const { action, hash } of rows) known.set(rowOf(action), hash);
  if (rows.length < actions.length) await db().$executeRaw(notingTools(keyId, grantHash, tools));
  return rows.filter(({ action, hash }) => tools[action] !== hash).map(({ action }) => action);
}
