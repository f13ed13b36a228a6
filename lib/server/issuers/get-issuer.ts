import type { Issuer } from "@/lib/core/issuers/issuer";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { approvedIssuers } from "./approved";
import { ensName } from "./ens";
import { provedAt } from "./profile";

/** What the public may know of an address. A domain that is only claimed is left out. */
export async function getIssuer(address: Hex): Promise<Issuer> {
  const [profile, approved, ens] = await Promise.all([
    db().issuerProfile.findUnique({ where: { address } }),
    approvedIssuers([address]),
    ensName(address),
  ]);
  const proved = profile && provedAt(profile);
  return {
    address,
    approved: approved.length > 0,
    declaredName: profile?.name ?? null,
    domain: profile?.domain && proved ? { name: profile.domain, provedAt: isoTime(proved) } : null,
    ensName: ens,
  };
}
