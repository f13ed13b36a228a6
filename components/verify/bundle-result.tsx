import type { ReactNode } from "react";
import { CheckList } from "@/components/proof/check-list";
import { FieldValues } from "@/components/proof/field-values";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { Card } from "@/components/ui/card";
import type { BundleVerification } from "@/lib/chain/verifier/verify-bundle";

export function BundleResult({ result }: { result: BundleVerification }): ReactNode {
  const { verdict, summary, note, caveats, checks, chainName, contract, record } = result;
  const untrusted =
    verdict === "verified" && checks.some(({ name, result }) => name === "issuer" && result === "unknown");
  return (
    <>
      <VerdictBanner verdict={verdict} sentence={summary}>
        {note && <p>{note}</p>}
        {untrusted && <p>Only the time is proved: this deployment is not a trusted one.</p>}
        {caveats.map((caveat) => (
          <p key={caveat} className="text-sm">
            {caveat}
          </p>
        ))}
        <p className="text-sm wrap-anywhere">
          Checked on {chainName}, contract <span className="font-mono">{contract}</span>.
        </p>
      </VerdictBanner>
      {record && <FieldValues title="What is disclosed" values={record.fields} />}
      <Card title="What was checked">
        <CheckList checks={checks} />
      </Card>
    </>
  );
}
