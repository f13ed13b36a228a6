import type { ReactNode } from "react";
import { useGasPrice } from "wagmi";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { formatWei } from "@/lib/core/text/format";

interface CostTableProps {
  lines: { label: string; wei: bigint }[];
  /** A generous estimate. Asking a node for one would show it titles that the user has not yet agreed to publish. */
  gas: number;
}

export function CostTable({ lines, gas }: CostTableProps): ReactNode {
  const { currency } = useSiteConfig();
  const { data: gasPrice } = useGasPrice({ query: { refetchInterval: 15_000 } });
  const networkFee = gasPrice === undefined ? undefined : roundUp(gasPrice * BigInt(gas));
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
        amount={
          networkFee === undefined ? "shown by your wallet" : `about ${formatWei(networkFee, currency)}`
        }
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

/** Up to two significant digits and six decimals, which is all that an estimate deserves. */
function roundUp(wei: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(wei.toString().length - 2, 12));
  return ((wei + unit - 1n) / unit) * unit;
}
