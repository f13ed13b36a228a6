import { roleIds } from "@/lib/chain/roles";
import { db } from "../platform/db/client";

export async function approvedIssuers(among?: string[]): Promise<string[]> {
  const members = await db().roleMember.findMany({ where: { role: roleIds.issuer, account: { in: among } } });
  return members.map((member) => member.account);
}
