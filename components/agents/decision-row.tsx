import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Copyable, Detail, Details } from "@/components/ui/details";
import { Input } from "@/components/ui/field";
import { Loaded } from "@/components/ui/loaded";
import { Problem } from "@/components/ui/problem";
import { UserText } from "@/components/ui/user-text";
import { callSite } from "@/lib/browser/api";
import { useWork } from "@/lib/browser/use-account-api";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { useSigner } from "@/lib/browser/wallet/use-signer";
import { type DecidedIntent, reasonWords, reviewTypedData } from "@/lib/core/agents/intent";
import { type AuditEntry, entryLabels } from "@/lib/core/audit/audit-log";
import { formatTime } from "@/lib/core/text/format";
import { DecisionBadge, IntentFacts, intentLine } from "./intent-facts";

export function DecisionRow({ decided }: { decided: DecidedIntent }): ReactNode {
  const [open, setOpen] = useState(false);
  const { intent, decision, reason, wouldHave, keyName, createdAt } = decided;
  return (
    <li className="py-3">
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary className="grid cursor-pointer grid-cols-[1fr_auto] items-start gap-x-4 gap-y-1">
          <span className="link line-clamp-2 min-w-0 wrap-anywhere">{intentLine(intent)}</span>
          <DecisionBadge decision={decision} />
          <span className="col-span-2 text-sm text-muted wrap-anywhere">
            {reasonWords[reason]} {wouldHave && reasonWords[wouldHave.reason]} <UserText>{keyName}</UserText>,{" "}
            {formatTime(createdAt)}
          </span>
          {decided.toolChanged && (
            <span className="col-span-2">
              <Badge tone="warning">Its tool has changed since the grant</Badge>
            </span>
          )}
        </summary>
        {open && <DecisionDetails decided={decided} />}
      </details>
    </li>
  );
}

function DecisionDetails({ decided }: { decided: DecidedIntent }): ReactNode {
  const history = useQuery({
    queryKey: ["account", "history", decided.id],
    queryFn: () =>
      callSite<{ entries: AuditEntry[]; similar: DecidedIntent[] }>(`/intents/${decided.id}/history`),
  });
  const lines = (texts: string[]): ReactNode => (
    <p className="text-sm whitespace-pre-line wrap-anywhere">{texts.join("\n") || "None"}</p>
  );
  return (
    <div className="mt-3 space-y-4 rounded-md bg-sunken p-3">
      <Loaded query={history}>
        {({ entries, similar }) => (
          <Details>
            <IntentFacts intent={decided.intent} />
            <Detail label="Rules">
              {lines(
                decided.trace.map(
                  ({ rule, passed, detail }) => `${passed ? "Passed" : "Stopped by"} ${rule}: ${detail}`,
                ),
              )}
            </Detail>
            <Detail label="In the log">{lines(entries.map(describeEntry))}</Detail>
            <Detail label="Earlier ones like it">
              {lines(
                similar.map(
                  ({ intent, reason, createdAt }) =>
                    `${formatTime(createdAt)}: ${intentLine(intent)}. ${reasonWords[reason]}`,
                ),
              )}
            </Detail>
            <Detail label="Receipt">
              <Copyable value={decided.receipt ?? ""} label="receipt">
                {decided.receipt?.slice(0, 24)}…
              </Copyable>
            </Detail>
          </Details>
        )}
      </Loaded>
      <OwnerActions decided={decided} />
    </div>
  );
}

function describeEntry({ seq, type, data }: AuditEntry): string {
  const said = [data.reason, data.verdict, data.reviewer, data.outcome, data.resultHash, data.note, data.text]
    .filter(Boolean)
    .join(" ");
  return `${seq}. ${entryLabels[type as keyof typeof entryLabels] ?? type}: ${said}`;
}

function OwnerActions({ decided }: { decided: DecidedIntent }): ReactNode {
  const [text, setText] = useState("");
  const [{ chainId }, signer] = [useSiteConfig(), useSigner()];
  const post = (path: string, body: object): Promise<unknown> =>
    callSite(`/intents/${decided.id}/${path}`, { method: "POST", body });
  const act = useWork(async (kind: "note" | "contest" | "override") => {
    if (kind === "override")
      await post("override", {
        signature: await signer.signTypedData(reviewTypedData(chainId, decided, kind)),
      });
    else await post("remarks", { kind, text }).then(() => setText(""));
  });
  const button = (kind: "note" | "contest" | "override", label: string): ReactNode => (
    <Button
      variant="secondary"
      size="small"
      disabled={act.isPending || (kind !== "override" && !text.trim())}
      onClick={() => act.mutate(kind)}
    >
      {label}
    </Button>
  );
  return (
    <>
      <Input
        label="Your remark"
        hint="It is added to the log, and nothing is rewritten."
        maxLength={2000}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="flex flex-wrap gap-2">
        {button("note", "Add as a note")}
        {button("contest", "Contest the decision")}
        {decided.decision === "DENY" && button("override", "Override, and allow it")}
      </div>
      <Problem error={act.error} />
    </>
  );
}
