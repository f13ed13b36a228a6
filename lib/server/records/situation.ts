import { isDeepStrictEqual } from "node:util";
import type { RecordProof, Situation } from "@/lib/core/proofs/proof";
import { fieldsIn } from "@/lib/core/records/conditions";
import type { Values } from "@/lib/core/records/fields";
import { valuesIn } from "@/lib/core/records/tree";
import { judgeFile } from "@/lib/core/verdicts/file-verdict";
import { standingsOf } from "@/lib/core/verdicts/standing";
import type { ChainView } from "../indexer/chain-view";
import { circumstancesOf, loadTerms } from "../issuers/terms";
import { db } from "../platform/db/client";
import { stampEntry } from "../stamps/entries";
import { candidatesOf, settles } from "./candidates";
import { getSchema } from "./schemas";

/**
 * The rule for a file, over the issuer's records with the same searchable values, and other issuers' that also show
 * the same fields. There is none where the schema's conditions need more than those values to tell subjects apart.
 */
export async function situationOfRecord(
  { id, issuer, schemaId }: RecordProof,
  view: ChainView,
): Promise<Situation> {
  const { matching_conditions: conditions, metadatum_definitions: fields } = await getSchema(schemaId);
  const record = await db().record.findUniqueOrThrow({ where: { id } });
  const keys = (await db().recordKey.findMany({ where: { recordId: id } })).map(({ key }) => key);
  const isSearchable = (name: string): boolean => fields[name]?.publication_flag === "searchable";
  if (keys.length === 0 || !fieldsIn(conditions).every(isSearchable)) return { standing: null, file: null };

  const situation: Situation = { standing: null, file: null };
  for await (const { rows } of candidatesOf(keys, issuer))
    situation.standing =
      standingsOf(rows.map(stampEntry), circumstancesOf(view, await loadTerms([issuer])))[0] ?? null;
  const shown = lastingValues(record.disclosed);
  for await (const { rows, all } of candidatesOf(keys)) {
    const same = rows.filter(
      (row) => row.issuer === issuer || isDeepStrictEqual(lastingValues(row.disclosed), shown),
    );
    const termsOf = await loadTerms(same.map((row) => row.issuer));
    const judged = judgeFile(standingsOf(same.map(stampEntry), circumstancesOf(view, termsOf)));
    // Whoever has this record's link has not shown that they know its searchable values, so no proof is listed.
    if (all || settles(judged)) return { ...situation, file: { ...judged, proofs: [], truncated: true } };
  }
  return situation;
}

/** A renewal differs in its expiry alone. */
function lastingValues(disclosed: string): Values {
  return { ...valuesIn(JSON.parse(disclosed)), expires: "" };
}
