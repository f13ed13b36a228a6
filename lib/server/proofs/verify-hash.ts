import type { Verification } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { MAX_LISTED } from "@/lib/core/values/limits";
import { rankProofs } from "@/lib/core/verdicts/ranking";
import { type ChainView, chainView, currentChainView } from "../indexer/chain-view";
import { approvedIssuers } from "../issuers/approved";
import { db } from "../platform/db/client";
import type { Prisma } from "../platform/db/generated/client";
import { hasOwnSecret } from "../platform/server-key";
import { recordsOfFile } from "../records/verify";
import { stampsOfHash } from "../stamps/present";
import { annotated, presentToken, type TokenRow, withFees } from "../tokens/present";
import { tokensOfHash } from "./tokens-of-hash";

/** The proofs of a hash, or those that one issuer made of it. */
export async function verifyHash(hash: Hex, issuer?: Hex): Promise<Verification> {
  const known = await lookUp(hash, issuer, await chainView());
  if (known.proofs.length > 0) return known;
  const fresh = await lookUp(hash, issuer, await currentChainView());
  return fresh.verdict !== "not-found" || (await hasOwnSecret()) ? fresh : { ...fresh, verdict: "unknown" };
}

async function lookUp(hash: Hex, issuer: Hex | undefined, view: ChainView): Promise<Verification> {
  const { tokens, hasStamps, hasRecords } = await tokensOfHash(hash, issuer);
  const last = tokens[MAX_LISTED];
  if (last) tokens.push(...(await annotated(await laterLeaders({ hash, issuer }, last.id))));
  const stamps = hasStamps ? await stampsOfHash(hash, issuer, MAX_LISTED + 1, view) : [];
  const records = hasRecords ? await recordsOfFile(hash, issuer, MAX_LISTED + 1, view) : [];
  const all = rankProofs([
    ...tokens.map((token) => presentToken(token, view, { hash })),
    ...stamps,
    ...records,
  ]);
  const [proofs, truncated] = [all.slice(0, MAX_LISTED), all.length > MAX_LISTED];
  return { verdict: proofs[0]?.verdict ?? (view.unreadable ? "unknown" : "not-found"), proofs, truncated };
}

/** Copies are cheap, and no number of them may push the leading proof off the list. */
async function laterLeaders(where: Prisma.TokenWhereInput, afterId: bigint): Promise<TokenRow[]> {
  const standing = {
    ...where,
    id: { gt: afterId },
    OR: [{ deletedAt: null }, { revokedAt: { not: null } }],
  };
  const first = await findTokens(standing, 1);
  const approved = await findTokens({ AND: [standing, { issuer: { in: await approvedIssuers() } }] }, 1);
  return first[0]?.id === approved[0]?.id ? first : [...first, ...approved];
}

function findTokens(where: Prisma.TokenWhereInput, take: number): Promise<TokenRow[]> {
  return db().token.findMany({ where, take, orderBy: { id: "asc" }, include: withFees });
}
