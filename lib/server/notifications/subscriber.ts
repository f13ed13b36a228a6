import { roleIds } from "@/lib/chain/roles";
import { TOPICS } from "@/lib/core/notifications/notification";
import type { Hex } from "@/lib/core/values/hash";
import { chain, registry } from "../platform/chain/client";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";

export const COMMON_TOPICS = TOPICS.filter((topic) => topic !== "doctor");

/** Makes the account a subscriber, and holds its row until the commit. */
export async function subscribe(tx: Transaction, account: string): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "Subscriber" (account, topics) VALUES (${account}, ${COMMON_TOPICS})
    ON CONFLICT (account) DO UPDATE SET account = excluded.account`;
}

/** Asks the chain, so that a revoked admin is out at once. */
export function isAdmin(account: string): Promise<boolean> {
  return chain().readContract({
    ...registry(),
    functionName: "hasRole",
    args: [roleIds.admin, account as Hex],
  });
}

/** Whether the account of the notice `n` has reason to trust its source. No stranger can bring that about. */
export const IS_KNOWN = Prisma.sql`(n.source = n.account
  OR EXISTS (SELECT FROM "Reviewer" WHERE address = n.account AND owner = n.source)
  OR EXISTS (SELECT FROM "Contact" WHERE owner = n.account AND address = n.source AND NOT blocked)
  OR EXISTS (SELECT FROM "RoleMember" WHERE role = ${roleIds.issuer} AND account = n.source))`;

/** A restore makes the database anew. What happened before may have been told since the backup. */
export const DATABASE_MADE = Prisma.sql`(SELECT min(started_at) FROM _prisma_migrations)`;
