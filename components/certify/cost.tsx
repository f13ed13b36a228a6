import type { ReactNode } from "react";
import { CostTable } from "@/components/wallet/cost-table";
import { useMintQuote } from "@/lib/browser/wallet/use-quote";
import type { MintPlan, MintTerms } from "@/lib/chain/mint";
import { plural } from "@/lib/core/text/format";

export function Cost({ plan, terms }: { plan: MintPlan; terms: MintTerms }): ReactNode {
  const quote = useMintQuote(plan);
  const { items } = plan;
  const published = items.filter((item) => item.publish).length;
  const publishing = BigInt(published) * BigInt(terms.verificationPrice);
  const lines = [
    { label: `Certifying ${plural(items.length, "file")}`, wei: plan.requestFor(items).value - publishing },
    { label: `Publishing ${plural(published, "file")}`, wei: publishing },
  ];
  return (
    <div>
      <CostTable lines={published > 0 ? lines : lines.slice(0, 1)} fee={quote && quote.networkFee} />
      {quote && quote.transactions > 1 && (
        <p className="mt-3 text-sm text-muted">
          This takes {quote.transactions} transactions, and your wallet asks about each.
        </p>
      )}
    </div>
  );
}
