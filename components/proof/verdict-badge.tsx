import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Verdict } from "@/lib/core/proofs/proof";
import { verdictLabels } from "@/lib/core/verdicts/verdict-sentence";
import { verdictLooks } from "./verdict-look";

/** One proof's own verdict. A list compares no file, so it is never green. */
export function VerdictBadge({ verdict }: { verdict: Verdict }): ReactNode {
  if (verdict === "verified") return <Badge {...verdictLooks.stands}>Stands</Badge>;
  return <Badge {...verdictLooks[verdict]}>{verdictLabels[verdict]}</Badge>;
}
