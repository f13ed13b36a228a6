import type { ReactNode } from "react";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { formatWei, roundUpWei } from "@/lib/core/text/format";

interface CostTableProps {
  lines: { label: string; wei: bigint }[];
  /** Undefined while the node is asked, and null if it gives no figure. */
  fee: bigint | null | undefined;
}

export function CostTable({ lines, fee }: CostTableProps): ReactNode {
  const { currency } = useSiteConfig();
  const networkFee = typeof fee === "bigint" ? roundUpWei(fee) : undefined;
  const without = fee === null ? "shown by your wallet" : "being estimated";
  const total = formatWei(
    lines.reduce((sum, { wei }) => sum + wei, networkFee ?? 0n),
    currency,
  );
  return (
    <dl className="space-y-2 tabular-nums">
      {lines.map(({ label, wei }) => (
        <Line key={label} label={label} amount={formatWei(wei, currency)} />
      ))}
      <Line
        label="Network fee"
        amount={networkFee === undefined ? without : `about ${formatWei(networkFee, currency)}`}
      />
      <Line
        label="Total"
        amount={networkFee === undefined ? `${total} and the network fee` : `about ${total}`}
        className="border-t border-line pt-2 font-semibold"
      />
    </dl>
  );
}

function Line({
  label,
  amount,
  className = "",
}: {
  label: string;
  amount: string;
  className?: string;
}): ReactNode {
  return (
    <div className={`flex justify-between gap-4 ${className}`}>
      <dt>{label}</dt>
      <dd className="text-right">{amount}</dd>
    </div>
  );
}
