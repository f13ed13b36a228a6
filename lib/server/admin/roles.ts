import { z } from "zod";
import { roleIds } from "@/lib/chain/roles";
import type { Role, RoleChange, RoleMember } from "@/lib/core/site/admin";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import type { Page } from "@/lib/core/values/page";
import { currentChainView } from "../indexer/chain-view";
import type { EventNamed } from "../indexer/events";
import { db } from "../platform/db/client";
import { hasSigned } from "./has-signed";

const PAGE_SIZE = 20;

// The contract accepts any id as a role. Only these mean anything.
const roles = new Map(Object.entries(roleIds).map(([role, id]): [string, Role] => [id, role as Role]));

export const roleHistoryQuery = z.object({
  cursor: z
    .string()
    .regex(/^\d{1,9}-\d{1,9}$/, "Use the `nextCursor` of the page before.")
    .optional(),
});

/** Catches up first: an admin looks here right after a change. */
export async function roleMembers(): Promise<Page<RoleMember>> {
  await currentChainView();
  const rows = await db().roleMember.findMany({
    where: { role: { in: [...roles.keys()] } },
    orderBy: [{ grantedAt: "desc" }, { account: "asc" }],
  });
  const members = rows.map(async ({ role, account, grantedAt }) => ({
    role: roles.get(role) as Role,
    account: account as Hex,
    grantedAt: isoTime(grantedAt),
    ...(role === roleIds.admin && { hasSigned: await hasSigned(account as Hex) }),
  }));
  return { items: await Promise.all(members), nextCursor: null };
}

/** Newest first. */
export async function roleHistory(cursor?: string): Promise<Page<RoleChange>> {
  await currentChainView();
  const [blockNumber, logIndex] = cursor?.split("-").map(Number) ?? [];
  const rows = await db().chainEvent.findMany({
    where: {
      name: { in: ["RoleGranted", "RoleRevoked"] },
      OR: [...roles.keys()].map((id) => ({ args: { path: ["role"], equals: id } })),
      AND: cursor
        ? { OR: [{ blockNumber: { lt: blockNumber } }, { blockNumber, logIndex: { lt: logIndex } }] }
        : [],
    },
    orderBy: [{ blockNumber: "desc" }, { logIndex: "desc" }],
    take: PAGE_SIZE + 1,
  });
  const items = (rows.slice(0, PAGE_SIZE) as EventNamed<"RoleGranted" | "RoleRevoked">[]).map((event) => ({
    id: `${event.blockNumber}-${event.logIndex}`,
    role: roles.get(event.args.role) as Role,
    account: event.args.account,
    granted: event.name === "RoleGranted",
    by: event.args.sender,
    at: isoTime(event.time),
    transactionHash: event.transactionHash as Hex,
  }));
  return { items, nextCursor: (rows.length > PAGE_SIZE && items.at(-1)?.id) || null };
}
