import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { CancellableProgress } from "@/components/ui/progress";
import { records } from "@/lib/browser/records";
import { saveFile } from "@/lib/browser/save-file";
import { useLeaveWarning } from "@/lib/browser/use-leave-warning";
import { type EarlierChoice, rowsToImport, standing } from "@/lib/core/earlier-readings/misreadings";
import type { ImportPlan } from "@/lib/core/records/import-plan";
import type { RecordSchema } from "@/lib/core/records/schema";
import { BYTE_ORDER_MARK } from "@/lib/core/text/csv";
import { plural } from "@/lib/core/text/format";
import { type EarlierImport, revokeEarlier } from "@/lib/sdk/earlier-imports";
import { sheetHeader, sheetLine } from "@/lib/sdk/records";
import { HandOut } from "./hand-out";
import { EarlierRecords } from "./import-earlier";

const CREATING = "Creating records";

export function RunImport({
  schema,
  plan,
  earlier,
}: {
  schema: RecordSchema;
  plan: ImportPlan;
  earlier: EarlierImport;
}): ReactNode {
  const { badRows } = plan;
  const { misreadings } = earlier;
  const queries = useQueryClient();
  const [skip, setSkip] = useState(false);
  const [choice, setChoice] = useState<EarlierChoice>();
  const [progress, setProgress] = useState({ label: CREATING, value: 0 });
  const running = useRef<AbortController>(null);
  const run = useMutation({
    async mutationFn() {
      const { signal } = (running.current = new AbortController());
      const rows = rowsToImport(plan.rows, misreadings, choice);
      setProgress({ label: CREATING, value: 0 });
      const lines: string[] = [];
      let revoked = 0;
      for await (const record of records.import(
        schema.id,
        rows.map(({ inputs }) => inputs),
        { signal },
      )) {
        revoked += Number(record.revoked);
        if (lines.push(sheetLine(rows[lines.length]?.line ?? 0, record)) % 500 === 0)
          setProgress({ label: CREATING, value: lines.length / rows.length });
      }
      const sheet = new File([BYTE_ORDER_MARK, sheetHeader(schema), ...lines], "links-and-secrets.csv", {
        type: "text/csv",
      });
      const onProgress = (value: number): void =>
        setProgress({ label: "Revoking the earlier records", value });
      const replaced =
        choice === "replace"
          ? await revokeEarlier(records, schema.id, misreadings, { signal, onProgress })
          : 0;
      return { sheet, revoked, replaced };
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
    const { sheet, revoked, replaced } = run.data;
    return (
      <>
        <Notice
          tone={revoked > 0 ? "warning" : "success"}
          title={`Imported ${plural(plan.rows.length, "row")}${revoked > 0 ? `, of which ${revoked} revoked` : ""}`}
        >
          The sheet holds each person’s disclosure link and your secret for revoking. Keep it private.
          {revoked > 0 && ` Imported before and revoked since, so still revoked: ${plural(revoked, "row")}.`}
          {replaced > 0 && ` Revoked ${plural(replaced, "earlier record")}. Hand out the new links.`}
        </Notice>
        <Button onClick={() => save(sheet)}>Download the sheet</Button>
        <HandOut sheet={sheet} />
      </>
    );
  }
  if (run.isPending) {
    return (
      <CancellableProgress {...progress} onCancel={() => running.current?.abort(new Error("Cancelled."))} />
    );
  }
  const earlierCount = standing(misreadings).length;
  return (
    <>
      <EarlierRecords {...earlier} choice={choice} onChoice={setChoice} />
      {badRows > 0 && (
        <Checkbox
          label={`Skip ${plural(badRows, "bad row")}`}
          checked={skip}
          onChange={({ target }) => setSkip(target.checked)}
        />
      )}
      <Button disabled={(badRows > 0 && !skip) || (earlierCount > 0 && !choice)} onClick={() => run.mutate()}>
        {choice === "keep"
          ? `Import ${plural(plan.rows.length, "row")}`
          : `Create ${plural(plan.rows.length, "record")}`}
        {choice === "replace" && ` and revoke ${earlierCount.toLocaleString("en-GB")}`}
      </Button>
      <Problem error={run.error && `${run.error.message}\nRun it again to go on: no row is created twice.`} />
    </>
  );
}
