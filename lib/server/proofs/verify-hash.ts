import type { Hex } from "@/lib/core/hash";
import type { Verification } from "@/lib/core/proof";
import { rankProofs } from "@/lib/core/ranking";
import { db } from "../db/client";
import type { Prisma } from "../db/generated/client";
import { type ChainView, chainView, currentChainView } from "../indexer/chain-view";
import { stampsOfHash } from "../stamps/present";
import { approvedIssuers, presentTokens, type TokenRow, withFees } from "./present";

const MAX_LISTED = 100;

/** The proofs of a hash, or those that one issuer made of it. */
export async function verifyHash(hash: Hex, issuer?: Hex): Promise<Verification> {
  const known = await lookUp(hash, issuer, await chainView());
  return known.proofs.length > 0 ? known : lookUp(hash, issuer, await currentChainView());
}

async function lookUp(hash: Hex, issuer: Hex | undefined, view: ChainView): Promise<Verification> {
  const [earliest, stamps] = await Promise.all([
    findTokens({ hash, issuer }, MAX_LISTED + 1),
    stampsOfHash(hash, issuer, MAX_LISTED + 1, view),
  ]);
  const tokens =
    earliest.length > MAX_LISTED
      ? [...earliest, ...(await laterLeaders({ hash, issuer }, earliest))]
      : earliest;
  const all = rankProofs([...(await presentTokens(tokens, view, { hash })), ...stamps]);
  const [proofs, truncated] = [all.slice(0, MAX_LISTED), all.length > MAX_LISTED];
  return { verdict: proofs[0]?.verdict ?? (view.unreadable ? "unknown" : "not-found"), proofs, truncated };
}

/** Copies are cheap, and no number of them may push the leading proof off the list. */
async function laterLeaders(where: Prisma.TokenWhereInput, listed: TokenRow[]): Promise<TokenRow[]> {
  const standing = {
    ...where,
    id: { gt: listed.at(-1)?.id },
    OR: [{ deletedAt: null }, { revokedAt: { not: null } }],
  };
  const first = await findTokens(standing, 1);
  const approved = await findTokens({ AND: [standing, { issuer: { in: await approvedIssuers() } }] }, 1);
  return first[0]?.id === approved[0]?.id ? first : [...first, ...approved];
}

function findTokens(where: Prisma.TokenWhereInput, take: number): Promise<TokenRow[]> {
  return db().token.findMany({ where, take, orderBy: { id: "asc" }, include: withFees });
}
