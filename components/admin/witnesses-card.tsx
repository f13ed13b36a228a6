import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import type { WitnessState } from "@/lib/core/site/admin";
import { formatTime, plural } from "@/lib/core/text/format";

export function WitnessesCard({ witnesses }: { witnesses: WitnessState[] }): ReactNode {
  return (
    <Card title="Witnesses">
      {witnesses.length === 0 ? (
        <p className="text-muted">
          Only the chain witnesses proofs. Set WITNESSES=public to add free time authorities and Bitcoin.
        </p>
      ) : (
        <Details>
          {witnesses.map((witness) => (
            <WitnessDetail key={witness.kind + witness.address} {...witness} />
          ))}
        </Details>
      )}
    </Card>
  );
}

function WitnessDetail(witness: WitnessState): ReactNode {
  const { kind, address, answeredAt, waiting, awaitingBitcoin, problem, failingSince } = witness;
  const sentences = [
    answeredAt ? `It last answered on ${formatTime(answeredAt)}.` : "It has not answered yet.",
    waiting > 0 && `It has yet to answer for ${plural(waiting, "round")}.`,
    awaitingBitcoin > 0 && `Bitcoin has yet to take ${plural(awaitingBitcoin, "round")}.`,
  ];
  return (
    <Detail label={kind === "authority" ? "Time authority" : "Calendar"}>
      <p className="flex flex-wrap items-center gap-x-3 font-medium wrap-anywhere">
        {address}
        {problem ? (
          <Badge tone="warning">Failing</Badge>
        ) : (
          answeredAt && <Badge tone="success">Answering</Badge>
        )}
      </p>
      <p className="mt-1 text-sm text-muted">{sentences.filter(Boolean).join(" ")}</p>
      {problem && (
        <p className="text-sm text-warning wrap-anywhere">
          {problem} {failingSince && `It has failed since ${formatTime(failingSince)}.`} It is asked again.
        </p>
      )}
    </Detail>
  );
}
