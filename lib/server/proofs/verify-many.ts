import type { HashVerdict } from "@/lib/core/bundles/many";
import type { FileVerdict } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { groupBy, partsOf } from "@/lib/core/values/parts";
import { judgeFile } from "@/lib/core/verdicts/file-verdict";
import { type Entry, standingsOf } from "@/lib/core/verdicts/standing";
import { type ChainView, currentChainView } from "../indexer/chain-view";
import { circumstancesOf, loadTerms } from "../issuers/terms";
import { pool } from "../platform/db/client";
import { hasOwnSecret } from "../platform/secret-check";
import { documentKey } from "../records/keyed-hashes";
import { STAMP_FACTS, STAMP_TABLES, stampEntry, type StampFacts } from "../stamps/entries";
import { tokenEntry } from "../tokens/entries";
import { historyOf } from "./file-history";
import { MAX_READ } from "./tokens-of-hash";

/** Bounds the rows that are in memory at once. */
const HASHES_PER_STATEMENT = 1_000;

const CROWDS = `SELECT hash FROM "Crowd" WHERE hash = ANY($1)`;
const TOKENS = `
  SELECT asked.file, t.* FROM unnest($1::text[]) asked (file), LATERAL (
    SELECT id, issuer, "existedAt", "revokedAt", "supersededAt", "deletedAt" FROM "Token"
    WHERE hash = asked.file LIMIT ${MAX_READ + 1}) t`;
const STAMPS = `
  SELECT asked.file, facts.* FROM unnest($1::text[]) asked (file), LATERAL (
    SELECT ${STAMP_FACTS.text} FROM ${STAMP_TABLES.text}
    WHERE s.hash = asked.file AND NOT s.unlisted LIMIT ${MAX_READ + 1}) facts`;
const RECORDS = `
  SELECT asked.file, facts.* FROM unnest($1::text[], $2::text[]) asked (file, key), LATERAL (
    SELECT ${STAMP_FACTS.text} FROM ${STAMP_TABLES.text}
    JOIN "RecordKey" named ON named."recordId" = s.id WHERE named.key = asked.key LIMIT ${MAX_READ + 1}) facts`;

/** What `verifyHash` says of each hash, in the order given, from a few statements for all of them. */
export async function verifyMany(hashes: Hex[], issuer?: Hex): Promise<HashVerdict[]> {
  const view = await currentChainView();
  const judged = new Map<Hex, FileVerdict>();
  for (const part of partsOf([...new Set(hashes)], HASHES_PER_STATEMENT)) {
    const entries = await entriesOf(part);
    const terms = await loadTerms([...entries.values()].flat().map((entry) => entry.issuer));
    const circumstances = circumstancesOf(view, terms);
    for (const hash of part) {
      const own = entries.get(hash);
      const standings = own
        ? standingsOf(own, circumstances)
        : (await historyOf(hash, view, issuer)).standings;
      judged.set(hash, judgeFile(standings, issuer));
    }
  }
  const absent = (await canTellAbsence(view)) ? "not-found" : "unknown";
  return hashes.map((hash) => {
    const { verdict, existedAt, disputed, standings } = judged.get(hash) as FileVerdict;
    const proofId = standings[0]?.proofId ?? null;
    return { hash, verdict: verdict === "not-found" ? absent : verdict, existedAt, disputed, proofId };
  });
}

async function canTellAbsence(view: ChainView): Promise<boolean> {
  return !view.unreadable && (await hasOwnSecret());
}

/** A crowd is left out, since its standings are worked out ahead. */
async function entriesOf(hashes: Hex[]): Promise<Map<Hex, Entry[]>> {
  const crowds = new Set((await pool().query<{ hash: Hex }>(CROWDS, [hashes])).rows.map(({ hash }) => hash));
  const asked = hashes.filter((hash) => !crowds.has(hash));
  const byFile = async <Row>(text: string, values: string[][]): Promise<Map<Hex, Row[]>> =>
    groupBy((await pool().query<Row & { file: Hex }>(text, values)).rows, ({ file }) => file);
  const [tokens, stamps, records] = await Promise.all([
    byFile<Parameters<typeof tokenEntry>[0]>(TOKENS, [asked]),
    byFile<StampFacts>(STAMPS, [asked]),
    byFile<StampFacts>(RECORDS, [asked, asked.map(documentKey)]),
  ]);
  const entries = new Map<Hex, Entry[]>();
  for (const hash of asked) {
    if ([tokens, stamps, records].some((kind) => (kind.get(hash)?.length ?? 0) > MAX_READ)) continue;
    const leaves = [...(stamps.get(hash) ?? []), ...(records.get(hash) ?? [])];
    entries.set(hash, [
      ...(tokens.get(hash) ?? []).map(tokenEntry),
      ...leaves.filter(({ disowned }) => !disowned).map(stampEntry),
    ]);
  }
  return entries;
}
