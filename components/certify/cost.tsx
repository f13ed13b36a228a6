import type { ReactNode } from "react";
import { CostTable } from "@/components/wallet/cost-table";
import type { MintCall, MintTerms } from "@/lib/chain/mint";
import { plural } from "@/lib/core/text/format";

export function Cost({ calls, terms }: { calls: MintCall[]; terms: MintTerms }): ReactNode {
  const items = calls.flatMap((call) => call.items);
  const published = items.filter((item) => item.publish).length;
  const fees = calls.reduce((sum, call) => sum + call.request.value, 0n);
  const publishing = BigInt(published) * BigInt(terms.verificationPrice);
  const lines = [
    {
      label: `Certifying ${plural(items.length, "file")}`,
      wei: fees - publishing,
    },
    {
      label: `Publishing ${plural(published, "file")}`,
      wei: publishing,
    },
  ];
  return (
    <div>
      <CostTable
        lines={published > 0 ? lines : lines.slice(0, 1)}
        gas={calls.reduce((sum, call) => sum + call.gas, 0)}
      />
      {calls.length > 1 && (
        <p className="mt-3 text-sm text-muted">
          This takes {calls.length} transactions, and your wallet asks about each.
        </p>
      )}
    </div>
  );
}
