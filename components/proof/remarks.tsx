import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { proofPath } from "@/lib/core/values/proof-reference";
import type { Remark } from "@/lib/core/verdicts/proof-headline";

const MAX_SHOWN = 5;

export function Remarks({ remarks }: { remarks: Remark[] }): ReactNode {
  if (remarks.length === 0) return null;
  return (
    <ul aria-label="Remarks" className="space-y-2 border-l-2 border-line-strong pl-3 wrap-anywhere">
      {remarks.slice(0, MAX_SHOWN).map(({ text, proofId }) => (
        <li key={`${text}${proofId}`}>
          {text}{" "}
          {proofId && (
            // Some pages that show this hold a secret or a file, which leaving would lose.
            <AppLink href={proofPath(proofId)} target="_blank" className="link whitespace-nowrap">
              See that proof
            </AppLink>
          )}
        </li>
      ))}
      {remarks.length > MAX_SHOWN && <li>More issuers differ.</li>}
    </ul>
  );
}
