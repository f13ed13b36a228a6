import { z } from "zod";
import type { Proof, PublicationState } from "@/lib/core/proofs/proof";
import { type Page, pageOf } from "@/lib/core/values/page";
import { isTokenId } from "@/lib/core/values/proof-reference";
import { addressInput, searchInput } from "@/lib/core/values/schemas";
import { chainView } from "../indexer/chain-view";
import { hiddenTokenIds } from "../moderation/moderation";
import { db } from "../platform/db/client";
import type { Prisma } from "../platform/db/generated/client";
import { presentTokens, withFees } from "./present";

export const proofFilterSchema = z.object({
  owner: addressInput.optional(),
  issuer: addressInput.optional(),
  q: searchInput.describe("Part of a title or description, a whole hash, or an id."),
  status: z.enum(["standing", "revoked", "superseded", "deleted"]).optional(),
  publication: z.enum(["none", "paid", "pending", "verified", "failed", "expired"]).optional(),
  confirmer: addressInput.optional().describe("Proofs that this address has confirmed."),
  awaiting: addressInput.optional().describe("Proofs that stand, and that this address has not confirmed."),
});

export type ProofFilter = z.infer<typeof proofFilterSchema>;

export const proofQuerySchema = proofFilterSchema.extend({
  cursor: z.string().refine(isTokenId, "Use the `nextCursor` of the page before.").optional(),
  limit: z.coerce.number().int().min(1).max(100).default(25),
});

/** Newest first. */
export async function listProofs(query: z.infer<typeof proofQuerySchema>): Promise<Page<Proof>> {
  const { cursor, limit } = query;
  const view = await chainView();
  const tokens = await db().token.findMany({
    where: { ...(await selecting(query, view.time)), id: cursor ? { lt: BigInt(cursor) } : undefined },
    orderBy: { id: "desc" },
    take: limit + 1,
    include: withFees,
  });
  return pageOf(await presentTokens(tokens, view), limit);
}

const STATUSES = {
  standing: { revokedAt: null, nextId: null, deletedAt: null },
  revoked: { revokedAt: { not: null } },
  superseded: { nextId: { not: null } },
  deleted: { deletedAt: { not: null } },
} satisfies Record<string, Prisma.TokenWhereInput>;

async function selecting(filter: ProofFilter, chainTime: Date): Promise<Prisma.TokenWhereInput> {
  const { owner, issuer, q, status, publication, confirmer, awaiting } = filter;
  return {
    owner,
    issuer,
    OR: q ? await matching(q) : undefined,
    AND: [
      status ? STATUSES[status] : {},
      publication ? inPublicationState(publication, chainTime) : {},
      confirmer ? { confirmations: { some: { confirmer } } } : {},
      awaiting ? { ...STATUSES.standing, confirmations: { none: { confirmer: awaiting } } } : {},
    ],
  };
}

// A window expires with time and no event, so its row still says that it is open.
function inPublicationState(state: PublicationState, chainTime: Date): Prisma.TokenWhereInput {
  if (state === "expired")
    return { publicationState: { in: ["paid", "pending"] }, deadline: { lt: chainTime } };
  const isOpen = state === "paid" || state === "pending";
  return { publicationState: state, deadline: isOpen ? { gte: chainTime } : undefined };
}

async function matching(q: string): Promise<Prisma.TokenWhereInput[]> {
  const digits = /^(?:sha-?256:\s*)?(?:0x)?([0-9a-f]{64})$/i.exec(q)?.[1];
  if (digits) return [{ hash: `0x${digits.toLowerCase()}` }];
  // Prisma passes LIKE's wildcards through, and macOS spells accents in file names decomposed.
  const literal = q.replace(/[\\%_]/g, "\\$&").replaceAll("\0", "\uFFFD");
  const spellings = new Set([literal.normalize("NFC"), literal.normalize("NFD")]);
  const texts = [...spellings].flatMap((contains) => {
    const text = { contains, mode: "insensitive" } as const;
    return [{ title: text }, { originalTitle: text }, { description: text }];
  });
  const shown = { OR: texts, id: { notIn: await hiddenTokenIds() } };
  return isTokenId(q) ? [{ id: BigInt(q) }, shown] : [shown];
}
