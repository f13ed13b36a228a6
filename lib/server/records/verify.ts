import { SealstoneError } from "@/lib/core/errors";
import type { FileVerdict, RecordVerification, Verification } from "@/lib/core/proofs/proof";
import { describeCondition, fieldsIn, holds } from "@/lib/core/records/conditions";
import {
  type Field,
  fieldsOf,
  lookupValue,
  standardizeInputs,
  type Value,
  type Values,
} from "@/lib/core/records/fields";
import type { RecordQuestion } from "@/lib/core/records/requests";
import type { RecordSchema } from "@/lib/core/records/schema";
import { valuesIn } from "@/lib/core/records/tree";
import { forEachPaced } from "@/lib/core/timing/pace";
import type { Hex } from "@/lib/core/values/hash";
import { MAX_LISTED } from "@/lib/core/values/limits";
import { judgeFile } from "@/lib/core/verdicts/file-verdict";
import { inOrderOf, listedIds } from "@/lib/core/verdicts/listing";
import { type Entry, standingsOf } from "@/lib/core/verdicts/standing";
import { type ChainView, chainView } from "../indexer/chain-view";
import { circumstancesOf, loadTerms } from "../issuers/terms";
import { Prisma } from "../platform/db/generated/client";
import type { Spend } from "../platform/http/route";
import { assertOwnSecret } from "../platform/secret-check";
import { stampEntry } from "../stamps/entries";
import { presentStamps, stampRows } from "../stamps/present";
import { type Candidate, candidatesOf, settles } from "./candidates";
import { spendOnGuess } from "./guesses";
import { asTyped, comparisonKey, searchKey } from "./keyed-hashes";
import { getSchema } from "./schemas";

/** A record whose searchable and compared private fields are as given. */
interface Found extends Entry {
  /** The public fields in which it has another value. */
  differing: string[];
  /** Showing a record that failed the matching conditions would give away what they ask for. */
  shown: boolean;
}

/** The rule for a file, over the records that have the given fields. `network` is the caller's address. */
export async function verifyRecord(
  question: RecordQuestion & { issuer?: Hex },
  spend: Spend,
  network: string,
): Promise<RecordVerification> {
  const schema = await getSchema(question.schemaId);
  const values = standardizeInputs(fieldsOf(schema), question.inputs, {
    whole: false,
    order: question.dateOrder,
  });
  const { keys, uncompared, isGuess, compare } = comparisonOf(schema, values);
  assertAnswerable(schema, values, keys.length);
  await assertOwnSecret();
  const settle = isGuess ? await spendOnGuess(spend, keys, network) : undefined;

  const view = await chainView();
  for await (const { rows, all } of candidatesOf(keys, question.issuer)) {
    const found: Found[] = [];
    await forEachPaced(rows.length, (at) => void found.push(...compare(rows[at] as Candidate)));
    const termsOf = await loadTerms(found.map(({ issuer }) => issuer));
    const judged = judgeFile(standingsOf(found, circumstancesOf(view, termsOf)));
    if (!all && !settles(judged)) continue;
    // A guess is right only if it ruled nothing out. Otherwise the guesser's own records would make it free.
    await settle?.(rows.length > 0 && found.filter(({ differs }) => !differs).length === rows.length);
    const answer = await answerOf(judged, found, view);
    return { ...answer, truncated: answer.truncated || !all, uncompared };
  }
  return { ...judgeFile([]), verdict: "unknown", proofs: [], truncated: true, uncompared };
}

function comparisonOf(
  schema: RecordSchema,
  values: Values,
): { keys: string[]; uncompared: string[]; isGuess: boolean; compare: (candidate: Candidate) => Found[] } {
  const named = new Set(fieldsIn(schema.matching_conditions));
  const fields = new Map(fieldsOf(schema).map((field) => [field.name, field]));
  const asFound = (name: string, value: Value): Value => lookupValue(fields.get(name) as Field, value);
  const supplied = (flag: Field["flag"]): [string, Value][] =>
    Object.entries(values)
      .filter(([name]) => fields.get(name)?.flag === flag)
      .map(([name, value]) => [name, asFound(name, value)]);
  const [open, closed] = [supplied("public"), supplied("private")];
  const compared = closed.filter(([name]) => named.has(name));
  return {
    keys: supplied("searchable").map(([name, value]) => searchKey(schema.id, name, value)),
    uncompared: closed.flatMap(([name]) => (named.has(name) ? [] : name)),
    isGuess: [...open, ...closed].some(([name]) => named.has(name)),
    compare(candidate) {
      const { hash, comparisonKeys, disclosed } = candidate;
      if (!compared.every(([name, value]) => comparisonKeys.includes(comparisonKey(hash, name, value))))
        return [];
      const stored = valuesIn(JSON.parse(disclosed));
      const differing = open.flatMap(([name, value]) =>
        stored[name] !== undefined && asTyped(asFound(name, stored[name])) === asTyped(value) ? [] : name,
      );
      const shown = holds(schema.matching_conditions, (name) => name in values && !differing.includes(name));
      return [{ ...stampEntry(candidate), differs: differing.length > 0, differing, shown }];
    },
  };
}

async function answerOf(judged: FileVerdict, found: Found[], view: ChainView): Promise<Verification> {
  const shown = new Map(found.filter((entry) => entry.shown).map((entry) => [entry.id, entry]));
  const [leader] = judged.standings;
  // Where the leading record cannot be shown, another must not look as if it led.
  if (!leader || !shown.has(leader.proofId))
    return { ...judgeFile([]), verdict: judged.verdict, proofs: [], truncated: false };

  const standings = judged.standings.filter(({ proofId }) => shown.has(proofId)).slice(0, MAX_LISTED);
  const { ids, cut } = listedIds({ ...judged, standings }, [...shown.values()]);
  const proofs = await presentStamps(await stampRows(Prisma.sql`s.id = ANY(${ids})`), view, ({ id }) => ({
    content: contentOf(shown.get(id)?.differing ?? []),
  }));
  return { ...judged, standings, proofs: inOrderOf(ids, proofs), truncated: cut };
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
