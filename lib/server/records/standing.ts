import type { RecordProof, Standing } from "@/lib/core/proofs/proof";
import { fieldsIn } from "@/lib/core/records/conditions";
import { standingsOf } from "@/lib/core/verdicts/standing";
import type { ChainView } from "../indexer/chain-view";
import { circumstancesOf, loadTerms } from "../issuers/terms";
import { db } from "../platform/db/client";
import { stampEntry } from "../stamps/entries";
import { candidatesOf } from "./candidates";
import { getSchema } from "./schemas";

/**
 * Where a record's issuer stands on all its records with the same searchable values. Null where those do not
 * tell one subject from another, since the schema's conditions name other fields too.
 */
export async function standingOnRecord(
  { id, issuer, schemaId }: RecordProof,
  view: ChainView,
): Promise<Standing | null> {
  const { matching_conditions: conditions, metadatum_definitions: fields } = await getSchema(schemaId);
  const named = fieldsIn(conditions);
  const keys = (await db().recordKey.findMany({ where: { recordId: id } })).map(({ key }) => key);
  if (keys.length === 0 || named.some((name) => fields[name]?.publication_flag !== "searchable")) return null;
  for await (const { rows } of candidatesOf(keys, issuer))
    return standingsOf(rows.map(stampEntry), circumstancesOf(view, await loadTerms([issuer])))[0] ?? null;
  return null;
}
