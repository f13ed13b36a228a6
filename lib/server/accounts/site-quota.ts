import { roleIds } from "@/lib/chain/roles";
import { pool } from "../platform/db/client";
import type { Quota } from "../platform/http/quota";

// Network addresses and wallets cost nothing to come by, so what costs the site money has a quota for the whole
// site. Strangers can use that up. So it binds them alone, and its last part is kept for those who ask for little.

export type Rank = "approved" | "paying" | "free";

export async function rankOf(address: string | undefined): Promise<Rank> {
  if (!address) return "free";
  const { rows } = await pool().query<{ rank: Rank }>({
    name: "rank",
    text: `SELECT CASE WHEN EXISTS (SELECT FROM "RoleMember" WHERE role = $2 AND account = $1) THEN 'approved'
             WHEN EXISTS (SELECT FROM "Fee" WHERE payer = $1 AND wei > 0) THEN 'paying' ELSE 'free' END AS rank`,
    values: [address, roleIds.issuer],
  });
  return rows[0]?.rank ?? "free";
}

/** Whom a quota for the whole site is counted under. Payers have a pool of their own, and approved issuers need none. */
export function poolOf(rank: Rank): string | undefined {
  return { free: "site", paying: "payers", approved: undefined }[rank];
}

/** The same count, but the last tenth of it is out of reach. */
export function withoutReserve(quota: Quota): Quota {
  return { ...quota, limit: Math.ceil(quota.limit * 0.9) };
}
