import {
  type Difference,
  differences,
  type Misreading,
  standing,
} from "@/lib/core/earlier-readings/misreadings";
import { isSealstoneError } from "@/lib/core/errors";
import type { ImportOptions, ImportPlan } from "@/lib/core/records/import-plan";
import type { RecordSchema } from "@/lib/core/records/schema";
import type { CallOptions } from "./http";
import type { Records } from "./records";

export interface EarlierImport {
  misreadings: Misreading[];
  /** Why the table could not be compared, if it could not. */
  unchecked?: string;
}

interface Progress extends CallOptions {
  onProgress?: (fraction: number) => void;
}

const UNCHECKED =
  "This workbook is too large to compare with what earlier releases read from it. If one of them imported it, a row that is read differently now gets a second record.";

/** The account's records that an earlier release made of this file, with other values than `plan` has. */
export async function findEarlierImport(
  records: Records,
  { schema, bytes, plan }: { schema: RecordSchema; bytes: Uint8Array; plan: ImportPlan },
  { signal, onProgress, encoding, dateOrder }: ImportOptions & Progress,
): Promise<EarlierImport> {
  const mayHave = await records.has(schema.id, { signal }).catch((error: unknown) => {
    // A key's grant may allow imports and no reading.
    if (isSealstoneError(error, "Forbidden")) return true;
    throw error;
  });
  if (!mayHave) return { misreadings: [] };

  const { earlierRows } = await import("@/lib/core/earlier-readings/earlier-rows");
  const earlier = await earlierRows(schema, bytes, { encoding, dateOrder }).catch((error: unknown) => {
    if (!isSealstoneError(error, "TooLarge")) throw error;
  });
  if (!earlier) return { misreadings: [], unchecked: UNCHECKED };

  const differing = differences(schema, earlier, plan.rows);
  const found: Misreading[] = [];
  let at = 0;
  for await (const record of records.findImported(
    schema.id,
    differing.map(({ earlier }) => earlier.inputs),
    { signal },
  )) {
    const { earlier, present } = differing[at++] as Difference;
    if (record) found.push({ earlier, present, record, hasSuccessor: false });
    onProgress?.(at / differing.length);
  }

  const paired = found.filter(({ present }) => present);
  at = 0;
  for await (const record of records.findImported(
    schema.id,
    paired.flatMap(({ present }) => (present ? [present.inputs] : [])),
    { signal },
  ))
    (paired[at++] as Misreading).hasSuccessor = record !== null;
  // A revoked record matters only while its row could be issued anew.
  return {
    misreadings: found.filter(
      ({ record, present, hasSuccessor }) => !record.revoked || (present && !hasSuccessor),
    ),
  };
}

/** Call it once the replacements exist, so that an interruption leaves nobody without a record. Gives the count. */
export async function revokeEarlier(
  records: Records,
  schemaId: string,
  misreadings: Misreading[],
  { signal, onProgress }: Progress = {},
): Promise<number> {
  const rows = standing(misreadings).map(({ earlier }) => earlier.inputs);
  let revoked = 0;
  for await (const record of records.withdrawImported(schemaId, rows, { signal })) {
    if (record?.revoked) revoked++;
    onProgress?.(revoked / rows.length);
  }
  return revoked;
}
