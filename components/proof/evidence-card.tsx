import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import { Fold } from "@/components/ui/fold";
import type { Proof } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";

export function EvidenceLinks({ proof }: { proof: Proof }): ReactNode {
  return (
    <>
      <a href={`/api/v1/proofs/${proof.id}/certificate.pdf`} download className="link">
        Download the certificate
      </a>
      <a href={`/api/v1/proofs/${proof.id}/bundle`} download className="link">
        Download the bundle
      </a>
    </>
  );
}

export function EvidenceCard({ proof, ofFile }: { proof: Proof; ofFile: boolean }): ReactNode {
  if (!proof.existedAt) return null;
  const badge = proof.url.replace(proofPath(proof.id), `/api/v1/proofs/${proof.id}/badge.svg`);
  return (
    <Card title="Keep the evidence" className="print:hidden">
      <div className="space-y-4">
        <p className="text-muted">
          The PDF certificate, or the bundle inside it, lets anyone check{" "}
          {ofFile ? "your file" : "the public fields"} against the chain, even if this site is gone.
          {!proof.final && " Download it once the block is final."}
        </p>
        <p className="flex flex-wrap gap-x-6 gap-y-2 font-medium">
          <EvidenceLinks proof={proof} />
          <a href="/verifier.html" download="sealstone-verifier.html" className="link">
            Download the verifier
          </a>
        </p>
        <Fold small label="A badge for a page or a README">
          <Copyable value={`[![Sealstone](${badge})](${proof.url})`} label="Markdown" />
          <Copyable value={`<a href="${proof.url}"><img src="${badge}" alt="Sealstone"></a>`} label="HTML" />
        </Fold>
      </div>
    </Card>
  );
}
