import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Contest, DecisionAction } from "@/lib/core/site/contest";

export const OUTCOMES: Record<DecisionAction, string> = {
  dismiss: "Dismissed",
  note: "Public note added",
  unnote: "Public note removed",
  hide: "Text hidden",
  unhide: "Text shown again",
};

export function OutcomeBadge({ outcome }: Pick<Contest, "outcome">): ReactNode {
  if (outcome) return <Badge icon="check-circle">{OUTCOMES[outcome]}</Badge>;
  return (
    <Badge tone="info" icon="clock">
      Awaits a decision
    </Badge>
  );
}
