import { z } from "zod";
import type { Proof } from "@/lib/core/proof";
import { isTokenId } from "@/lib/core/proof-reference";
import { addressInput, type Page } from "@/lib/core/schemas";
import { db } from "../db/client";
import type { Prisma } from "../db/generated/client";
import { chainView } from "../indexer/chain-view";
import { presentTokens, withFees } from "./present";

export const proofQuerySchema = z.object({
  owner: addressInput.optional(),
  issuer: addressInput.optional(),
  q: z
    .string()
    .trim()
    .max(256)
    .optional()
    .describe("Part of a title or description, a whole hash, or an id."),
  cursor: z.string().refine(isTokenId, "Use the `nextCursor` of the page before.").optional(),
  limit: z.coerce.number().int().min(1).max(100).default(25),
});

/** Newest first. */
export async function listProofs(query: z.infer<typeof proofQuerySchema>): Promise<Page<Proof>> {
  const { owner, issuer, q, cursor, limit } = query;
  const view = await chainView();
  const tokens = await db().token.findMany({
    where: {
      owner,
      issuer,
      id: cursor ? { lt: BigInt(cursor) } : undefined,
      OR: q ? matching(q) : undefined,
    },
    orderBy: { id: "desc" },
    take: limit + 1,
    include: withFees,
  });
  const items = await presentTokens(tokens.slice(0, limit), view);
  return { items, nextCursor: (tokens.length > limit && items.at(-1)?.id) || null };
}

function matching(q: string): Prisma.TokenWhereInput[] {
  const digits = /^(?:0x)?([0-9a-f]{64})$/i.exec(q)?.[1];
  if (digits) return [{ hash: `0x${digits.toLowerCase()}` }];
  // Prisma passes LIKE's wildcards through, and macOS spells accents in file names decomposed.
  const literal = q.replace(/[\\%_]/g, "\\$&").replaceAll("\0", "\uFFFD");
  const spellings = new Set([literal.normalize("NFC"), literal.normalize("NFD")]);
  const texts = [...spellings].flatMap((contains) => {
    const text = { contains, mode: "insensitive" } as const;
    return [{ title: text }, { originalTitle: text }, { description: text }];
  });
  return isTokenId(q) ? [{ id: BigInt(q) }, ...texts] : texts;
}
