import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { saveFile } from "@/lib/browser/save-file";
import { BYTE_ORDER_MARK, csvLine } from "@/lib/core/text/csv";
import { formatTime, plural } from "@/lib/core/text/format";
import { groupBy } from "@/lib/core/values/parts";
import { proofPath } from "@/lib/core/values/proof-reference";
import { type Row, type Status, STATUSES } from "./many-findings";
import type { Table } from "./many-rows";

const [SHOWN_AT_FIRST, STEP] = [10, 200];

function saveCsv(rows: Row[]): void {
  const lines = rows.map(({ path, status, existedAt, note }) =>
    csvLine([path, STATUSES[status].label, existedAt ?? "", note?.trim() ?? ""]),
  );
  const head = csvLine(["File", "Result", "Existed at (UTC)", "Note"]);
  saveFile(new File([BYTE_ORDER_MARK, head, ...lines], "sealstone-results.csv", { type: "text/csv" }));
}

function headlineOf(total: number, matching: number): string {
  if (total === 0) return "There is no file to verify in that";
  if (matching === total) return total === 1 ? "The file matches" : `All ${plural(total, "file")} match`;
  return `${matching.toLocaleString("en-GB")} of ${plural(total, "file")} ${matching === 1 ? "matches" : "match"}`;
}

export function ManyTable({ table, onClear }: { table: Table; onClear: () => void }): ReactNode {
  const { rows, litter, timestamps } = table;
  const [only, setOnly] = useState<Status>();
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  const groups = groupBy(rows, ({ status }) => status);
  const listed = (only && groups.get(only)) ?? rows;
  return (
    <Card
      title={headlineOf(rows.length, groups.get("matches")?.length ?? 0)}
      aside={
        <Button variant="secondary" size="small" onClick={onClear}>
          Start over
        </Button>
      }
    >
      <div className="space-y-4">
        <div role="group" aria-label="Show only" className="flex flex-wrap gap-2">
          {[...groups].map(([status, { length }]) => (
            <button
              key={status}
              type="button"
              aria-pressed={only === status}
              onClick={() => setOnly(only === status ? undefined : status)}
              className="flex cursor-pointer rounded-full ring-accent aria-pressed:ring-2"
            >
              <Badge {...STATUSES[status]}>
                {STATUSES[status].label}: {length.toLocaleString("en-GB")}
              </Badge>
            </button>
          ))}
        </div>
        {groups.get("missing")?.length === rows.length && (
          <Notice>That is evidence. Now drop the files or the folder that it is about.</Notice>
        )}
        {timestamps > 0 && (
          <Notice tone="warning">
            Not checked: {plural(timestamps, "timestamp")}. Start over, and drop one and then its file.
          </Notice>
        )}
        {rows.length > 0 && (
          <table aria-label="Results" aria-live="off" className="w-full text-left">
            <thead className="text-sm text-muted">
              <tr>
                <th className="pb-2 font-medium">File</th>
                <th className="pb-2 text-right font-medium">Result</th>
              </tr>
            </thead>
            <tbody className="divide-y divide-line border-y border-line">
              {listed.slice(0, shown).map((row, at) => (
                <ResultRow key={at} {...row} />
              ))}
            </tbody>
          </table>
        )}
        {listed.length > shown && (
          <Button variant="quiet" size="small" className="w-full" onClick={() => setShown(shown + STEP)}>
            Show {Math.min(listed.length - shown, STEP)} more
          </Button>
        )}
        <p className="text-sm text-muted">
          What you drop next joins this table. Of a certificate, the attached evidence is checked and the
          print is not. {litter > 0 && `Skipped: ${plural(litter, "system file")}. `}
          <button type="button" className="link" onClick={() => saveCsv(rows)}>
            Save the table as CSV
          </button>
        </p>
      </div>
    </Card>
  );
}

function ResultRow({ path, status, note, existedAt, proofId }: Row): ReactNode {
  return (
    <tr data-status={status} className="align-top">
      <td className="w-full py-3 pr-3">
        <UserText>{path}</UserText>
        <p className="text-sm wrap-anywhere text-muted">
          {existedAt && `Existed on ${formatTime(existedAt)}. `}
          {note}{" "}
          {proofId && (
            <a href={proofPath(proofId)} target="_blank" className="link">
              Open the proof
            </a>
          )}
        </p>
      </td>
      <td className="py-3 text-right">
        <Badge {...STATUSES[status]}>{STATUSES[status].label}</Badge>
      </td>
    </tr>
  );
}
