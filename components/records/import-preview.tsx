import { type ReactNode, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/field";
import { LongList } from "@/components/ui/long-list";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { type Change, describeProblem, type ImportPlan } from "@/lib/core/records/import-plan";
import { plural } from "@/lib/core/text/format";

const [SHOWN_AT_FIRST, STEP] = [5, 100];

export function ImportPreview({ plan, names }: { plan: ImportPlan; names: string[] }): ReactNode {
  const { rows, problems, badRows, notes } = plan;
  return (
    <>
      {notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      {rows.length > 0 && <Rows rows={rows} names={names} />}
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

function Rows({ rows, names }: { rows: ImportPlan["rows"]; names: string[] }): ReactNode {
  const [onlyChanged, setOnlyChanged] = useState(false);
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  const changed = useMemo(() => rows.filter(({ changes = {} }) => Object.keys(changes).length > 0), [rows]);
  const listed = onlyChanged ? changed : rows;
  const more = listed.length - shown;
  return (
    <div className="space-y-3">
      {changed.length > 0 && (
        <Checkbox
          label={`Show only the ${plural(changed.length, "row")} with a changed value`}
          checked={onlyChanged}
          onChange={({ target }) => setOnlyChanged(target.checked)}
        />
      )}
      <p className="text-sm text-muted">{plural(rows.length, "good row")}, as they will be certified.</p>
      <div role="region" aria-label="Preview" tabIndex={0} className="overflow-x-auto">
        <table className="w-full text-left text-sm">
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
            {listed.slice(0, shown).map(({ line, inputs, changes }) => (
              <tr key={line} className="border-t border-line align-top">
                <td className="py-2 pr-4">{line}</td>
                {names.map((name) => (
                  <Cell key={name} value={`${inputs[name] ?? ""}`} change={changes?.[name]} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more > 0 && (
        <Button variant="quiet" size="small" className="w-full" onClick={() => setShown(shown + STEP)}>
          Show {more > STEP ? `${STEP} more of ${plural(more, "row")}` : `${more} more`}
        </Button>
      )}
    </div>
  );
}

function Cell({ value, change }: { value: string; change?: Change }): ReactNode {
  const text = <UserText>{value}</UserText>;
  return (
    <td className="py-2 pr-4">
      <div className="w-max max-w-56">
        {change ? <strong className="underline decoration-dotted underline-offset-4">{text}</strong> : text}
        {change && (
          <p className="mt-1 text-xs text-muted">
            Was{" "}
            {change.from ? (
              <>
                “<UserText>{change.from}</UserText>”
              </>
            ) : (
              "an empty cell"
            )}
            : {change.why}
          </p>
        )}
      </div>
    </td>
  );
}
