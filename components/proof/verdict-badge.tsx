import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Verdict } from "@/lib/core/proofs/proof";
import { verdictLabels } from "@/lib/core/verdicts/verdict-sentence";
import { verdictLooks } from "./verdict-look";

export function VerdictBadge({ verdict }: { verdict: Verdict }): ReactNode {
  return <Badge {...verdictLooks[verdict]}>{verdictLabels[verdict]}</Badge>;
}
