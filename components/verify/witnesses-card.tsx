import type { ReactNode } from "react";
import { CheckList } from "@/components/proof/check-list";
import { Card } from "@/components/ui/card";
import type { WitnessFinding } from "@/lib/core/witnesses/finding";

export function WitnessesCard({ witnesses }: { witnesses: WitnessFinding[] }): ReactNode {
  if (witnesses.length === 0) return null;
  return (
    <Card title="Witnesses of the time">
      <CheckList checks={witnesses.map(({ kind, result, message }) => ({ name: kind, result, message }))} />
    </Card>
  );
}
