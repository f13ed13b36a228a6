import { type ReactNode, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { DropZone } from "@/components/ui/drop-zone";
import { Options, Select, Textarea } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { Progress } from "@/components/ui/progress";
import { records } from "@/lib/browser/records";
import { useAnswer } from "@/lib/browser/use-answer";
import { isSealstoneError } from "@/lib/core/errors";
import type { DateOrder } from "@/lib/core/records/dates";
import { fieldsOf } from "@/lib/core/records/fields";
import { type ImportOptions, type ImportPlan, planImport } from "@/lib/core/records/import-plan";
import type { RecordSchema } from "@/lib/core/records/schema";
import { assertTableSize } from "@/lib/core/tables/read-table";
import { type EarlierImport, findEarlierImport } from "@/lib/sdk/earlier-imports";
import { ImportPreview } from "./import-preview";
import { RunImport } from "./import-run";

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
const HIDDEN = { "": "Choose…", include: "Include it", skip: "Skip it" };

/** A file, or pasted cells. */
type Given = ImportOptions & { table?: Blob };

type Reading = { plan: ImportPlan; earlier: EarlierImport } | { hiddenRows: string };

async function read(schema: RecordSchema, table: Blob, options: ImportOptions): Promise<Reading> {
  assertTableSize(table.size);
  const bytes = new Uint8Array(await table.arrayBuffer());
  try {
    const plan = await planImport(schema, bytes, options);
    const { encoding, dateOrder } = options;
    return {
      plan,
      earlier: await findEarlierImport(records, { schema, bytes, plan }, { encoding, dateOrder }),
    };
  } catch (error) {
    // Its last sentence names the command's flags.
    if (isSealstoneError(error, "HiddenRows"))
      return { hiddenRows: error.message.replace(/ Choose --hidden [^"]*$/, "") };
    throw error;
  }
}

export function ImportForm({ schema }: { schema: RecordSchema }): ReactNode {
  const [given, setGiven] = useState<Given>({});
  const [progress, setProgress] = useState<{ of: Given; fraction: number }>();
  const { value, error, waiting } = useAnswer(
    useMemo(() => {
      const { table, ...options } = given;
      if (!table) return undefined;
      return () =>
        read(schema, table, { ...options, onProgress: (fraction) => setProgress({ of: given, fraction }) });
    }, [schema, given]),
  );
  const names = fieldsOf(schema).map(({ name }) => name);
  const file = given.table instanceof File ? given.table : undefined;
  const hiddenRows = value && "hiddenRows" in value ? value.hiddenRows : undefined;
  return (
    <div className="space-y-4">
      <DropZone
        compact
        title="Drop a CSV, TSV, xlsx, ods or Markdown file"
        hint={file ? `Using “${file.name}”.` : `Its header names the columns: ${names.join(", ")}.`}
        onFiles={([table]) => setGiven({ table })}
      />
      <PastedCells onText={(text) => setGiven({ table: new Blob([text]) })} />
      {given.table && (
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
          {file && (
            <Select
              label="Encoding"
              value={given.encoding ?? ""}
              onChange={({ target }) => setGiven({ ...given, encoding: target.value })}
            >
              <Options words={ENCODINGS} />
            </Select>
          )}
        </div>
      )}
      {hiddenRows && <Notice tone="warning">{hiddenRows}</Notice>}
      {(hiddenRows || given.hidden) && (
        <Select
          label="What is hidden"
          value={given.hidden ?? ""}
          onChange={({ target }) =>
            setGiven({ ...given, hidden: (target.value || undefined) as Given["hidden"] })
          }
        >
          <Options words={HIDDEN} />
        </Select>
      )}
      {waiting && (
        <Progress label="Reading the table" value={progress?.of === given ? progress.fraction : 0} />
      )}
      <Problem error={error} />
      {value && "plan" in value && (
        <>
          <ImportPreview plan={value.plan} names={names} />
          {value.plan.rows.length > 0 && <RunImport schema={schema} {...value} />}
        </>
      )}
    </div>
  );
}

function PastedCells({ onText }: { onText: (text: string) => void }): ReactNode {
  const [text, setText] = useState("");
  return (
    <Fold label="Or paste cells from a spreadsheet">
      <div className="space-y-3">
        <Textarea
          label="Cells, with their header"
          rows={5}
          wrap="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <Button variant="secondary" disabled={text.trim() === ""} onClick={() => onText(text)}>
          Read these cells
        </Button>
      </div>
    </Fold>
  );
}
