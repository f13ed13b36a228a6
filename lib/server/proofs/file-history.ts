import type { Proof, Standing } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { isTokenId } from "@/lib/core/values/proof-reference";
import { type Circumstances, type Entry, standingsOf } from "@/lib/core/verdicts/standing";
import { expiryClock, type Question } from "@/lib/core/verdicts/verdict";
import type { ChainView } from "../indexer/chain-view";
import { circumstancesOf, loadTerms } from "../issuers/terms";
import { db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { documentKey } from "../records/keyed-hashes";
import { stampEntry } from "../stamps/entries";
import { presentStamps, type StampRow, stampRows } from "../stamps/present";
import { tokenEntry } from "../tokens/entries";
import { annotated, type AnnotatedToken, presentToken, withFees } from "../tokens/present";
import { gatherCrowd, readCrowd } from "./crowd";
import { MAX_READ, tokensOfHash } from "./tokens-of-hash";

/** What has been done with a file, by anyone. */
export interface FileHistory {
  standings: Standing[];
  /** The proofs that an answer may list. */
  entries: Entry[];
  /** Whether there are others, which decide nothing. */
  partial: boolean;
  present: (ids: string[]) => Promise<Proof[]>;
}

/** Of a crowd it holds the standings that bear on the verdict, and that of `issuer`. */
export async function historyOf(hash: Hex, view: ChainView, issuer?: Hex): Promise<FileHistory> {
  const { tokens, crowded, hasStamps, hasRecords } = await tokensOfHash(hash);
  if (crowded) return crowdHistory(hash, view, issuer);
  const limit = MAX_READ + 1;
  const ofDocument = (): Prisma.Sql =>
    Prisma.sql`s.id IN (SELECT "recordId" FROM "RecordKey" WHERE key = ${documentKey(hash)} LIMIT ${limit})`;
  const stamps = hasStamps
    ? await stampRows(Prisma.sql`s.hash = ${hash} AND NOT s.unlisted LIMIT ${limit}`)
    : [];
  const records = hasRecords ? await stampRows(ofDocument()) : [];
  if ([tokens, stamps, records].some(({ length }) => length > MAX_READ)) {
    await gatherCrowd(hash);
    return crowdHistory(hash, view, issuer);
  }

  const rows = [...stamps, ...records].filter(({ disowned }) => !disowned);
  const entries = [...tokens.map(tokenEntry), ...rows.map(stampEntry)];
  return {
    standings: standingsOf(entries, circumstancesOf(view, await termsFor(entries, tokens, rows))),
    entries,
    partial: false,
    present(ids) {
      const wanted = ({ id }: { id: bigint | string }): boolean => ids.includes(`${id}`);
      return present(hash, tokens.filter(wanted), rows.filter(wanted), view);
    },
  };
}

/** Past terms matter only to a no. Most files have none, and are spared the query. */
async function termsFor(
  entries: Entry[],
  tokens: AnnotatedToken[],
  rows: StampRow[],
): Promise<Circumstances["termsOf"]> {
  if (entries.some(({ no, record }) => no || record)) return loadTerms(entries.map(({ issuer }) => issuer));
  const approved = [
    ...tokens.filter(({ annotations }) => annotations.approved),
    ...rows.filter((row) => row.approved),
  ];
  return (issuer) => (approved.some((proof) => proof.issuer === issuer) ? [{ from: 0, until: null }] : []);
}

async function crowdHistory(hash: Hex, view: ChainView, issuer?: Hex): Promise<FileHistory> {
  const { entries, termsOf } = await readCrowd(hash, expiryClock(view.time), issuer);
  const standings = standingsOf(entries, circumstancesOf(view, termsOf));
  return {
    standings,
    entries: [],
    partial: entries.length > 0,
    async present(ids) {
      const [tokenIds, others] = [ids.filter(isTokenId).map(BigInt), ids.filter((id) => !isTokenId(id))];
      const [tokens, rows] = await Promise.all([
        tokenIds.length > 0
          ? db()
              .token.findMany({ where: { id: { in: tokenIds }, hash }, include: withFees })
              .then(annotated)
          : [],
        others.length > 0 ? stampRows(Prisma.sql`s.id = ANY(${others})`) : [],
      ]);
      return present(hash, tokens, rows, view);
    },
  };
}

async function present(
  hash: Hex,
  tokens: AnnotatedToken[],
  rows: StampRow[],
  view: ChainView,
): Promise<Proof[]> {
  const content = { agrees: true, message: "The file has the hash that the record names." };
  const questionOf = (row: StampRow): Question => (row.hash === hash ? { hash } : { content });
  const stamps = await presentStamps(rows, view, questionOf);
  return [...tokens.map((token) => presentToken(token, view, { hash })), ...stamps];
}
