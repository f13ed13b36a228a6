import { once } from "node:events";
import { SealstoneError } from "@/lib/core/errors";
import {
  describeProblem,
  type ImportOptions,
  type ImportPlan,
  planImport,
} from "@/lib/core/records/import-plan";
import type { RecordSchema } from "@/lib/core/records/schema";
import { assertTableSize } from "@/lib/core/tables/read-table";
import { BYTE_ORDER_MARK } from "@/lib/core/text/csv";
import { plural } from "@/lib/core/text/format";
import { disclosureUrlOf, Records, sheetHeader, sheetLine } from "@/lib/sdk/records";
import { type CommonOptions, exitStatus, plain, printJson, progressLine, report } from "./output";
import { readWhole } from "./readings";
import { connect } from "./site";

interface RecordsOptions extends CommonOptions, ImportOptions {
  schema: string;
  dryRun?: boolean;
  skipBad?: boolean;
}

const PREVIEW_ROWS = 10;

export async function importRecords(table: string, options: RecordsOptions): Promise<void> {
  const records = new Records(connect(options));
  const bytes = await readWhole(table, assertTableSize);
  const schema = await records.getSchema(options.schema);
  const plan = await planImport(schema, bytes, options);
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
  if (options.dryRun) preview(plan, options);
  else await create(records, schema, plan, options);
}

function preview({ rows }: ImportPlan, { json }: CommonOptions): void {
  if (json) printJson(rows.map(({ inputs }) => inputs));
  else
    for (const { line, inputs } of rows.slice(0, PREVIEW_ROWS))
      console.log(plain(`Line ${line}: ${JSON.stringify(inputs)}`));
  report(`This would create ${plural(rows.length, "record")}. Nothing was created.`);
}

/** Each row is printed as it comes, so that memory stays flat and an interruption loses nothing. */
async function create(
  records: Records,
  schema: RecordSchema,
  { rows }: ImportPlan,
  { json }: CommonOptions,
): Promise<void> {
  const progress = progressLine("Creating records");
  const opening = json ? "[" : BYTE_ORDER_MARK + sheetHeader(schema);
  let [done, revoked] = [0, 0];
  try {
    for await (const record of records.import(
      schema.id,
      rows.map(({ inputs }) => inputs),
    )) {
      const line = rows[done]?.line ?? 0;
      const text = json
        ? `${done > 0 ? "," : ""}\n${JSON.stringify({ line, ...record, disclosureUrl: disclosureUrlOf(record) })}`
        : sheetLine(line, record);
      if (!process.stdout.write(done === 0 ? opening + text : text)) await once(process.stdout, "drain");
      revoked += Number(record.revoked);
      progress.update(++done / rows.length);
    }
  } catch (error) {
    if (done > 0) report(`It stopped after ${plural(done, "row")}. Run it again: no row is created twice.`);
    throw error;
  } finally {
    progress.end();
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
