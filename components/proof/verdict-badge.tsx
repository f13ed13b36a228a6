import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Verdict } from "@/lib/core/proof";
import { verdictLabels } from "@/lib/core/verdict-sentence";
import { verdictLooks } from "./verdict-look";

export function VerdictBadge({ verdict }: { verdict: Verdict }): ReactNode {
  return <Badge {...verdictLooks[verdict]}>{verdictLabels[verdict]}</Badge>;
}
