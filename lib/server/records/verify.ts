import { SealstoneError } from "@/lib/core/errors";
import type { RecordProof, Verification } from "@/lib/core/proofs/proof";
import { describeCondition, fieldsIn, holds } from "@/lib/core/records/conditions";
import { type Field, fieldsOf, standardizeInputs, type Value, type Values } from "@/lib/core/records/fields";
import type { RecordQuestion } from "@/lib/core/records/requests";
import type { RecordSchema } from "@/lib/core/records/schema";
import { valuesIn } from "@/lib/core/records/tree";
import type { Hex } from "@/lib/core/values/hash";
import { MAX_LISTED } from "@/lib/core/values/limits";
import { rankProofs } from "@/lib/core/verdicts/ranking";
import { judgeContent } from "@/lib/core/verdicts/verdict";
import { type ChainView, chainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import type { Spend } from "../platform/http/route";
import { assertOwnSecret } from "../platform/server-key";
import { findStamps, LEADING_FIRST } from "../stamps/present";
import { asTyped, comparisonKey, documentKey, searchKey } from "./keyed-hashes";
import { getSchema } from "./schemas";

/** Many records can share a searchable value, such as a surname, and differ only in a compared one. */
const MAX_CANDIDATES = 2_000;
/** Network addresses are cheap, so guesses at one record are counted too, whoever makes them. */
const GUESSES = { name: "guesses at one record", limit: 30, seconds: 3_600 };

export async function verifyRecord(
  question: RecordQuestion & { issuer?: Hex },
  spend: Spend,
): Promise<Verification> {
  const schema = await getSchema(question.schemaId);
  const fields = fieldsOf(schema);
  const values = standardizeInputs(fields, question.inputs, { whole: false, order: question.dateOrder });
  const named = new Set(fieldsIn(schema.matching_conditions));
  const supplied = (flag: Field["flag"]): [string, Value][] =>
    Object.entries(values).filter(([name]) => schema.metadatum_definitions[name]?.publication_flag === flag);
  const keys = supplied("searchable").map(([name, value]) => searchKey(schema.id, name, value));
  assertAnswerable(schema, values, keys.length);
  await assertOwnSecret();

  const compared = supplied("private").filter(([name]) => named.has(name));
  if (compared.length > 0 || supplied("public").some(([name]) => named.has(name)))
    for (const key of keys) await spend(GUESSES, 1, key);

  const candidates = await recordsWith(keys, question.issuer, MAX_CANDIDATES + 1, await chainView());
  const details = await db().record.findMany({ where: { id: { in: candidates.map(({ id }) => id) } } });
  const detailsOf = new Map(details.map((row) => [row.id, row]));
  const found = candidates.flatMap((proof) => {
    const { comparisonKeys, disclosed } = detailsOf.get(proof.id) ?? {};
    if (
      !disclosed ||
      !compared.every(([name, value]) => comparisonKeys?.includes(comparisonKey(proof.hash, name, value)))
    )
      return [];
    const stored = valuesIn(JSON.parse(disclosed));
    const differing = supplied("public").flatMap(([name, value]) =>
      asTyped(stored[name]) === asTyped(value) ? [] : name,
    );
    const matched = holds(schema.matching_conditions, (name) => name in values && !differing.includes(name));
    return { proof: { ...proof, ...judgeContent(proof, contentOf(differing)) }, matched };
  });

  // Showing a record that failed the matching conditions would give away what they ask for.
  const matches = rankProofs(found.filter(({ matched }) => matched).map(({ proof }) => proof));
  // Anyone can use a schema. A stranger's record that agrees must not go before the leading issuer's that differs.
  const weight = ({ issuer, verdict }: RecordProof): number =>
    (issuer === matches[0]?.issuer ? 0 : 2) + Number(verdict === "mismatch");
  const proofs = matches.toSorted((a, b) => weight(a) - weight(b));
  const incomplete = candidates.length > MAX_CANDIDATES;
  const leading = proofs[0]?.verdict ?? (found.length > 0 ? "mismatch" : "not-found");
  return {
    verdict: incomplete && (leading === "mismatch" || leading === "not-found") ? "unknown" : leading,
    proofs: proofs.slice(0, MAX_LISTED),
    truncated: incomplete || proofs.length > MAX_LISTED,
  };
}

function contentOf(differing: string[]): { agrees: boolean; message: string } {
  return differing.length === 0
    ? { agrees: true, message: "The fields that were compared are as recorded." }
    : { agrees: false, message: `The record has another value for: ${differing.join(", ")}.` };
}

function assertAnswerable(schema: RecordSchema, values: Values, keys: number): void {
  const searchable = fieldsOf(schema).flatMap(({ name, flag }) => (flag === "searchable" ? name : []));
  let problem: string | undefined;
  if (keys === 0) problem = `Supply a searchable field: ${searchable.join(", ")}.`;
  if (!holds(schema.matching_conditions, (name) => name in values))
    problem = `The matching conditions are not met. Supply ${describeCondition(schema.matching_conditions)}.`;
  if (searchable.length === 0)
    problem =
      "This schema has no searchable field, so its records are checked by their links and disclosures.";
  if (problem) throw new SealstoneError("InvalidInput", problem);
}

/** The DigitalDocument records of a file. */
export async function recordsOfFile(
  hash: Hex,
  issuer: Hex | undefined,
  limit: number,
  view: ChainView,
): Promise<RecordProof[]> {
  const content = { agrees: true, message: "The file has the hash that the record names." };
  const records = await recordsWith([documentKey(hash)], issuer, limit, view);
  return records.map((proof) => ({ ...proof, ...judgeContent(proof, content) }));
}

function recordsWith(
  keys: string[],
  issuer: Hex | undefined,
  limit: number,
  view: ChainView,
): Promise<RecordProof[]> {
  const byIssuer = issuer ? Prisma.sql`AND s.issuer = ${issuer}` : Prisma.empty;
  const withEveryKey = Prisma.sql`SELECT "recordId" FROM "RecordKey" WHERE key = ANY(${keys}) GROUP BY 1 HAVING count(*) = ${keys.length}`;
  return findStamps<RecordProof>(
    Prisma.sql`s.id IN (${withEveryKey}) ${byIssuer} ORDER BY ${LEADING_FIRST} LIMIT ${limit}`,
    view,
  );
}
