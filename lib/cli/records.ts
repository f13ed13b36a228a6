import { once } from "node:events";
import {
  describeMisreading,
  type EarlierChoice,
  type Misreading,
  type PlannedRow,
  rowsToImport,
  standing,
} from "@/lib/core/earlier-readings/misreadings";
import { messageOf, quote, SealstoneError } from "@/lib/core/errors";
import { describeProblem, type ImportOptions, planImport } from "@/lib/core/records/import-plan";
import type { RecordSchema } from "@/lib/core/records/schema";
import { assertTableSize } from "@/lib/core/tables/read-table";
import { BYTE_ORDER_MARK } from "@/lib/core/text/csv";
import { plural } from "@/lib/core/text/format";
import { type EarlierImport, findEarlierImport, revokeEarlier } from "@/lib/sdk/earlier-imports";
import { disclosureUrlOf, Records, sheetHeader, sheetLine } from "@/lib/sdk/records";
import { type CommonOptions, exitStatus, printJson, printLines, progressLine, report } from "./output";
import { readWhole } from "./readings";
import { connect } from "./site";

interface RecordsOptions extends CommonOptions, ImportOptions {
  schema: string;
  dryRun?: boolean;
  skipBad?: boolean;
  replace?: boolean;
  keepEarlier?: boolean;
}

const PREVIEW_ROWS = 10;
/** Writing each row by itself would take longer than making it. */
const ROWS_PER_WRITE = 200;

export async function importRecords(table: string, options: RecordsOptions): Promise<void> {
  const records = new Records(connect(options));
  const bytes = await readWhole(table, assertTableSize);
  const schema = await records.getSchema(options.schema);
  const plan = await withProgress("Reading the table", (onProgress) =>
    planImport(schema, bytes, { ...options, onProgress }),
  );
  plan.notes.forEach(report);

  const problems = plan.problems.map(describeProblem).join("\n");
  if (plan.badRows > 0 && !options.skipBad) {
    const advice = "Nothing was created. Mend them, or pass --skip-bad.";
    throw new SealstoneError(
      "InvalidInput",
      `${problems}\nThe table has ${plural(plan.badRows, "bad row")}. ${advice}`,
    );
  }
  if (plan.badRows > 0) report(`${problems}\nSkipping ${plural(plan.badRows, "bad row")}.`);

  const { misreadings, unchecked } = await withProgress("Looking for an earlier import", (onProgress) =>
    findEarlierImport(records, { schema, bytes, plan }, { ...options, onProgress }),
  ).catch((error: unknown): EarlierImport => {
    if (!options.dryRun) throw error;
    const why = process.env.SEALSTONE_API_KEY ? messageOf(error) : "that needs SEALSTONE_API_KEY.";
    return { misreadings: [], unchecked: `Not compared with your earlier imports: ${why}` };
  });
  if (unchecked) report(unchecked);
  const choice = chooseForEarlier(misreadings, options);
  const rows = rowsToImport(plan.rows, misreadings, choice);
  if (options.dryRun) return preview(rows, options);

  await create(records, schema, rows, options);
  if (choice !== "replace" || standing(misreadings).length === 0) return;
  const revoked = await withProgress("Revoking the earlier records", (onProgress) =>
    revokeEarlier(records, schema.id, misreadings, { onProgress }),
  ).catch((error: unknown) => {
    report("Some earlier records may still stand. Run it again with --replace: no row is created twice.");
    throw error;
  });
  report(
    `Revoked ${plural(revoked, "earlier record")}. Hand out the new links: the earlier ones say revoked.`,
  );
}

function withProgress<T>(
  label: string,
  work: (update: (fraction: number) => void) => Promise<T>,
): Promise<T> {
  const { update, end } = progressLine(label);
  return work(update).finally(end);
}

/** Lists the rows that differ. It throws if records of them stand, and the user has not said what becomes of those. */
function chooseForEarlier(misreadings: Misreading[], options: RecordsOptions): EarlierChoice | undefined {
  if (misreadings.length === 0) return undefined;
  const choice = options.replace ? "replace" : options.keepEarlier ? "keep" : undefined;
  const lines = [
    ...misreadings.map(describeMisreading),
    `An earlier release read this table differently, and made ${plural(misreadings.length, "record")} with other values.`,
  ];
  if (!choice && standing(misreadings).length > 0) {
    lines.push(
      "Pass --replace to create the right records and revoke those for good, or --keep-earlier to leave those rows with the records that they have.",
    );
    if (!options.dryRun) throw new SealstoneError("Conflict", `${lines.join("\n")}\nNothing was created.`);
  }
  report(lines.join("\n"));
  return choice;
}

/** The first rows, and every later one that has a changed value. With `--json`, the changes go to standard error. */
function preview(rows: PlannedRow[], { json }: CommonOptions): void {
  const changesOf = ({ line, inputs, changes = {} }: PlannedRow): string[] =>
    Object.entries(changes).map(
      ([name, { from, why }]) =>
        `  * Line ${line}, ${name} is ${quote(`${inputs[name] ?? ""}`)}, and was ${quote(from)}: ${why}`,
    );
  const isChanged = ({ changes = {} }: PlannedRow): boolean => Object.keys(changes).length > 0;
  const changed = rows.filter(isChanged);
  if (json) {
    printJson(rows.map(({ inputs }) => inputs));
    changed.slice(0, PREVIEW_ROWS).flatMap(changesOf).forEach(report);
  } else
    printLines(
      rows
        .filter((row, at) => at < PREVIEW_ROWS || isChanged(row))
        .flatMap((row) => [`Line ${row.line}: ${JSON.stringify(row.inputs)}`, ...changesOf(row)]),
    );
  if (changed.length > 0) {
    const more = json && changed.length > PREVIEW_ROWS ? " Leave out --json to see them all." : "";
    report(
      `A value was changed on the way in ${plural(changed.length, "row")}, and is marked with *.${more}`,
    );
  }
  report(`This would create ${plural(rows.length, "record")}. Nothing was created.`);
}

/** Rows are printed as they come, so that memory stays flat and an interruption loses nothing. */
async function create(
  records: Records,
  schema: RecordSchema,
  rows: PlannedRow[],
  { json }: CommonOptions,
): Promise<void> {
  const progress = progressLine("Creating records");
  const opening = json ? "[" : BYTE_ORDER_MARK + sheetHeader(schema);
  let [done, revoked, unwritten] = [0, 0, ""];
  try {
    for await (const record of records.import(
      schema.id,
      rows.map(({ inputs }) => inputs),
    )) {
      const line = rows[done]?.line ?? 0;
      const text = json
        ? `${done > 0 ? "," : ""}\n${JSON.stringify({ line, ...record, disclosureUrl: disclosureUrlOf(record) })}`
        : sheetLine(line, record);
      unwritten += done === 0 ? opening + text : text;
      revoked += Number(record.revoked);
      if (++done % ROWS_PER_WRITE > 0) continue;
      const hasRoom = process.stdout.write(unwritten);
      unwritten = "";
      if (!hasRoom) await once(process.stdout, "drain");
      progress.update(done / rows.length);
    }
  } catch (error) {
    if (done > 0) report(`It stopped after ${plural(done, "row")}. Run it again: no row is created twice.`);
    throw error;
  } finally {
    progress.end();
    process.stdout.write(unwritten);
  }
  if (json) console.log(done > 0 ? "\n]" : "[]");
  if (revoked > 0) {
    report(`Imported before and revoked since, so still revoked: ${plural(revoked, "row")}.`);
    process.exitCode = exitStatus.no;
  }
  report(
    `Imported ${plural(done, "row")}. Keep the sheet private: it holds each record's values and secret.`,
  );
}
