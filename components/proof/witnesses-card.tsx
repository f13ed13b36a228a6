import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { Fold } from "@/components/ui/fold";
import type { Proof } from "@/lib/core/proofs/proof";
import { witnessStatement } from "@/lib/core/witnesses/witness-words";
import { AsicPacker } from "./asic-packer";

export function WitnessesCard({ proof }: { proof: Proof }): ReactNode {
  const { id, hash, kind, witnesses = [] } = proof;
  if (witnesses.length === 0) return null;
  const hasAuthority = witnesses.some((witness) => witness.kind === "authority");
  return (
    <Card title="Other witnesses of the time">
      <div className="space-y-4">
        <p className="text-muted">
          Each shows that the {kind === "record" ? "record’s" : "file’s"} hash existed by its own time, which
          can be later than the chain’s. None says who made it or whether it still stands, and whom to trust
          is your choice.
        </p>
        <Details>
          {witnesses.map((witness, at) => (
            <Detail key={at} label={witness.kind === "authority" ? "Time authority" : "Calendar"}>
              <p className="font-medium wrap-anywhere">
                <bdi>{witness.name}</bdi>
              </p>
              <p className="text-sm text-muted">{witnessStatement(witness)}</p>
              {witness.kind === "authority" && (
                <a
                  href={`/api/v1/proofs/${id}/evidence.ers${at > 0 ? `?authority=${at + 1}` : ""}`}
                  download
                  className="link text-sm font-medium print:hidden"
                >
                  Download its evidence record (.ers)
                </a>
              )}
            </Detail>
          ))}
        </Details>
        {witnesses.some((witness) => witness.kind === "calendar") && (
          <p className="font-medium print:hidden">
            <a href={`/api/v1/proofs/${id}/timestamp.ots`} download className="link">
              Download the OpenTimestamps proof (.ots)
            </a>
          </p>
        )}
        {hasAuthority && kind !== "record" && (
          <div className="noscript:hidden print:hidden">
            <Fold small label="Pack your file with its record (.asics)">
              <AsicPacker id={id} hash={hash} />
            </Fold>
          </div>
        )}
      </div>
    </Card>
  );
}
