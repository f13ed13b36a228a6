import type { ReactNode } from "react";
import { LongList } from "@/components/ui/long-list";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { describeProblem, type ImportPlan } from "@/lib/core/records/import-plan";
import { plural } from "@/lib/core/text/format";

const SHOWN_ROWS = 5;

export function ImportPreview({ plan, names }: { plan: ImportPlan; names: string[] }): ReactNode {
  const { rows, problems, badRows, notes } = plan;
  return (
    <>
      {notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      {rows.length > 0 && (
        <div role="region" aria-label="Preview" tabIndex={0} className="overflow-x-auto">
          <table className="w-full text-left text-sm">
            <caption className="pb-2 text-left text-muted">
              {plural(rows.length, "good row")}, as they will be recorded
              {rows.length > SHOWN_ROWS && `. These are the first ${SHOWN_ROWS}`}.
            </caption>
            <thead>
              <tr>
                {["Line", ...names].map((name, at) => (
                  <th key={at} className="py-2 pr-4 font-medium">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.slice(0, SHOWN_ROWS).map(({ line, inputs }) => (
                <tr key={line} className="border-t border-line">
                  {[line, ...names.map((name) => inputs[name] ?? "")].map((value, at) => (
                    <td key={at} className="max-w-64 truncate py-2 pr-4">
                      <UserText>{`${value}`}</UserText>
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {badRows > 0 && (
        <div className="space-y-2">
          <Notice tone="danger">
            The table has {plural(badRows, "bad row")}. Mend the table and drop it again, or skip what is bad.
          </Notice>
          <LongList label="Problems" items={problems}>
            {(problem) => (
              <li key={`${problem.line} ${problem.column}`} className="py-2 text-sm wrap-anywhere">
                {describeProblem(problem)}
              </li>
            )}
          </LongList>
        </div>
      )}
    </>
  );
}
