import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import type { Proof, Version } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";
import { ProofLine } from "./proof-line";

interface VersionsProps {
  proof: Proof;
  versions: Version[];
}

export function NewestVersionLink({ proof, versions }: VersionsProps): ReactNode {
  const newest = versions.at(-1)?.proof;
  if (!newest || newest.id === proof.id) return null;
  return (
    <p>
      <AppLink href={proofPath(newest.id)} className="link font-medium">
        Open the newest version, proof {newest.id}
      </AppLink>
    </p>
  );
}

export function VersionsCard({ proof: { id }, versions }: VersionsProps): ReactNode {
  const total = versions.at(-1)?.number;
  if (!total) return null;
  return (
    <Card title="Versions">
      <ol aria-label="Versions" className="-mt-3 divide-y divide-line">
        {versions.toReversed().map(({ number, proof }) => (
          <ProofLine
            key={number}
            proof={proof}
            label={`Version ${number}${number === total ? ", the newest" : ""}`}
            shown={proof.id === id}
          />
        ))}
      </ol>
      {versions.length < total && (
        <p className="mt-4 text-sm text-muted">Open a version to see those next to it.</p>
      )}
    </Card>
  );
}
