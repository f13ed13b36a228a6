import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Proof } from "@/lib/core/proofs/proof";

/** Green only while the proof stands: confirmers vouched before it fell. */
export function QuorumBadge({ proof: { confirmations, verdict } }: { proof: Proof }): ReactNode {
  const { count, quorum, reached } = confirmations;
  return (
    <Badge tone={reached && verdict === "verified" ? "success" : "neutral"}>
      Quorum {reached ? "reached" : "not reached"}: {count} of {quorum}
    </Badge>
  );
}
