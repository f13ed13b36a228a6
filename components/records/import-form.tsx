import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { DropZone } from "@/components/ui/drop-zone";
import { Checkbox, Options, Select } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { Progress } from "@/components/ui/progress";
import { records } from "@/lib/browser/records";
import { saveFile } from "@/lib/browser/save-file";
import { useAnswer } from "@/lib/browser/use-answer";
import { useLeaveWarning } from "@/lib/browser/use-leave-warning";
import type { DateOrder } from "@/lib/core/records/dates";
import { fieldsOf } from "@/lib/core/records/fields";
import { type ImportPlan, planImport } from "@/lib/core/records/import-plan";
import type { RecordSchema } from "@/lib/core/records/schema";
import { assertTableSize } from "@/lib/core/tables/read-table";
import { BYTE_ORDER_MARK } from "@/lib/core/text/csv";
import { plural } from "@/lib/core/text/format";
import { sheetHeader, sheetLine } from "@/lib/sdk/records";
import { ImportPreview } from "./import-preview";

const ORDERS = {
  "": "Work it out from the column",
  dmy: "3 April: the day comes first",
  mdy: "4 March: the month comes first",
};
const ENCODINGS = {
  "": "Unicode or Western European",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "windows-1252": "Western European (Windows-1252)",
  macintosh: "Mac Roman",
  shift_jis: "Japanese (Shift JIS)",
  gb18030: "Chinese (GB 18030)",
};

export function ImportForm({ schema }: { schema: RecordSchema }): ReactNode {
  const [given, setGiven] = useState<{ file?: File; dateOrder?: DateOrder; encoding?: string }>({});
  const {
    value: plan,
    error,
    waiting,
  } = useAnswer(
    useMemo(() => {
      const { file, ...options } = given;
      if (!file) return undefined;
      return async () => {
        assertTableSize(file.size);
        return planImport(schema, new Uint8Array(await file.arrayBuffer()), options);
      };
    }, [schema, given]),
  );
  const names = fieldsOf(schema).map(({ name }) => name);
  return (
    <div className="space-y-4">
      <DropZone
        compact
        title="Drop a CSV, TSV or xlsx file"
        hint={
          given.file ? `Using “${given.file.name}”.` : `Its header names the columns: ${names.join(", ")}.`
        }
        onFiles={([file]) => setGiven({ file })}
      />
      {given.file && (
        <div className="grid gap-4 sm:grid-cols-2">
          <Select
            label="How to read 03/04/2026"
            value={given.dateOrder ?? ""}
            onChange={({ target }) =>
              setGiven({ ...given, dateOrder: (target.value || undefined) as DateOrder })
            }
          >
            <Options words={ORDERS} />
          </Select>
          <Select
            label="Encoding"
            value={given.encoding ?? ""}
            onChange={({ target }) => setGiven({ ...given, encoding: target.value })}
          >
            <Options words={ENCODINGS} />
          </Select>
        </div>
      )}
      {waiting && <Notice icon="spinner">Reading the table…</Notice>}
      <Problem error={error} />
      {plan && <ImportPreview plan={plan} names={names} />}
      {plan && plan.rows.length > 0 && <RunImport schema={schema} plan={plan} />}
    </div>
  );
}

function RunImport({
  schema,
  plan: { rows, badRows },
}: {
  schema: RecordSchema;
  plan: ImportPlan;
}): ReactNode {
  const queries = useQueryClient();
  const [skip, setSkip] = useState(false);
  const [done, setDone] = useState(0);
  const running = useRef<AbortController>(null);
  const run = useMutation({
    async mutationFn() {
      const { signal } = (running.current = new AbortController());
      const lines: string[] = [];
      let revoked = 0;
      for await (const record of records.import(
        schema.id,
        rows.map(({ inputs }) => inputs),
        { signal },
      )) {
        revoked += Number(record.revoked);
        if (lines.push(sheetLine(rows[lines.length]?.line ?? 0, record)) % 500 === 0) setDone(lines.length);
      }
      const sheet = new File([BYTE_ORDER_MARK, sheetHeader(schema), ...lines], "links-and-secrets.csv", {
        type: "text/csv",
      });
      return { sheet, revoked };
    },
    onSettled: () => void queries.invalidateQueries({ queryKey: ["account"] }),
  });
  const [savedSheet, setSavedSheet] = useState<File>();
  useLeaveWarning(run.data !== undefined && run.data.sheet !== savedSheet);

  function save(sheet: File): void {
    saveFile(sheet);
    setSavedSheet(sheet);
  }

  if (run.data) {
    const { sheet, revoked } = run.data;
    return (
      <>
        <Notice
          tone={revoked > 0 ? "warning" : "success"}
          title={`Imported ${plural(rows.length, "row")}${revoked > 0 ? `, of which ${revoked} revoked` : ""}`}
        >
          The sheet holds each person’s disclosure link and your secret for revoking. Keep it private.
          {revoked > 0 && ` Imported before and revoked since, so still revoked: ${plural(revoked, "row")}.`}
        </Notice>
        <Button onClick={() => save(sheet)}>Download the sheet</Button>
      </>
    );
  }
  if (run.isPending) {
    return (
      <div className="flex items-center gap-4">
        <Progress label="Creating records" value={done / rows.length} />
        <Button
          variant="secondary"
          size="small"
          onClick={() => running.current?.abort(new Error("Cancelled."))}
        >
          Cancel
        </Button>
      </div>
    );
  }
  return (
    <>
      {badRows > 0 && (
        <Checkbox
          label={`Skip ${plural(badRows, "bad row")}`}
          checked={skip}
          onChange={({ target }) => setSkip(target.checked)}
        />
      )}
      <Button disabled={badRows > 0 && !skip} onClick={() => run.mutate()}>
        Create {plural(rows.length, "record")}
      </Button>
      <Problem error={run.error && `${run.error.message}\nRun it again to go on: no row is created twice.`} />
    </>
  );
}
