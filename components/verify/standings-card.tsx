import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { LongList } from "@/components/ui/long-list";
import type { FileVerdict } from "@/lib/core/proofs/proof";
import { shorten } from "@/lib/core/text/format";
import { ZERO_ADDRESS } from "@/lib/core/values/zero-address";
import { standingSentence } from "@/lib/core/verdicts/file-sentence";

interface StandingsCardProps {
  answer: FileVerdict;
  ask: (issuer: string, words: string) => ReactNode;
}

export function StandingsCard({ answer: { standings, disputedBy }, ask }: StandingsCardProps): ReactNode {
  if (standings.length < 2) return null;
  return (
    <Card title="Where each issuer stands">
      <LongList label="Standings" items={standings}>
        {(standing) => (
          <li key={standing.proofId} className="space-y-1 py-3 wrap-anywhere">
            <p>
              {standingSentence(standing)}{" "}
              <span className="font-medium">
                {standing === standings[0]
                  ? "It leads."
                  : disputedBy.includes(standing.issuer) && "It differs."}
              </span>
            </p>
            {standing.issuer !== ZERO_ADDRESS &&
              ask(standing.issuer, `Ask for ${shorten(standing.issuer)} alone`)}
          </li>
        )}
      </LongList>
    </Card>
  );
}
