import type { ReactNode } from "react";
import { CheckList } from "@/components/proof/check-list";
import { FieldValues } from "@/components/proof/field-values";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { fileHashIn, PRINT_NOT_CHECKED } from "@/lib/core/verdicts/bundle-headline";
import type { CheckedBundle } from "./check-bundle";
import { WitnessesCard } from "./witnesses-card";

/** `children` go into the banner. */
export function BundleResult({
  checked,
  children,
}: {
  checked: CheckedBundle;
  children?: ReactNode;
}): ReactNode {
  const { bundle, result, headline, facts, hasFile, inPdf, offline } = checked;
  const { verdict, summary, note, caveats, checks, chainName, contract, record } = result;
  const untrusted =
    verdict === "verified" && checks.some(({ name, result }) => name === "issuer" && result === "unknown");
  return (
    <>
      {inPdf && <Notice tone="warning">{PRINT_NOT_CHECKED}</Notice>}
      <VerdictBanner {...headline}>
        {headline.verdict === "stands" && <p>{summary}</p>}
        {!hasFile && fileHashIn(bundle) && (
          <p className="font-medium">
            That is a {inPdf ? "certificate" : "bundle"}. Now drop the file that it is about.
          </p>
        )}
        {children}
        {note && <p>{note}</p>}
        {untrusted && <p>Only the time is proved: this deployment is not a trusted one.</p>}
        {caveats.map((caveat) => (
          <p key={caveat} className="text-sm">
            {caveat}
          </p>
        ))}
        <p className="text-sm wrap-anywhere">
          Checked {offline ? "offline, for" : "on"} {chainName}, contract{" "}
          <span className="font-mono">{contract}</span>.
        </p>
      </VerdictBanner>
      {facts.length > 0 && (
        <Card title={result.timeAlone ? "What is proved" : "What the chain says"}>
          <Details>
            {facts.map(([label, value]) => (
              <Detail key={label} label={label}>
                <span className={value.startsWith("0x") ? "font-mono text-sm break-all" : ""}>{value}</span>
              </Detail>
            ))}
          </Details>
        </Card>
      )}
      {record && (
        <FieldValues title="What is disclosed" values={record.fields} expiresAt={record.expiresAt} />
      )}
      <Card title="What was checked">
        <CheckList checks={checks} />
      </Card>
      <WitnessesCard witnesses={result.witnesses} />
    </>
  );
}
