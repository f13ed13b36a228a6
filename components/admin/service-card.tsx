import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Copyable, Detail, Details } from "@/components/ui/details";
import type { Overview } from "@/lib/core/site/admin";
import { formatTime, formatWei, plural } from "@/lib/core/text/format";

const WALLETS = {
  delegate: { label: "Delegate’s wallet", work: "files are not published" },
  oracle: { label: "Oracle’s wallet", work: "published files are not verified" },
  anchor: { label: "Anchor’s wallet", work: "stamps are not anchored" },
};

/** Gas leaves a balance with 18 decimals, of which six tell the story. */
const SHOWN_WEI = 10n ** 12n;

export function ServiceCard({
  indexer,
  wallets,
  currency,
}: Pick<Overview, "indexer" | "wallets"> & { currency: string }): ReactNode {
  const { blockNumber, blocksBehind, chainTime, problem } = indexer;
  const lag =
    blocksBehind === null
      ? "The chain does not answer"
      : blocksBehind === 0
        ? "Up to date"
        : `${plural(blocksBehind, "block")} behind`;
  return (
    <Card title="The service">
      <Details>
        <Detail label="Indexer">
          <Badge tone={problem || blocksBehind === null ? "danger" : "success"}>{lag}</Badge>
          <p className="mt-1 text-sm text-muted">
            It has read block {blockNumber.toLocaleString("en-GB")}, of {formatTime(chainTime)}. {problem}
          </p>
        </Detail>
        {wallets.map(({ role, address, balanceWei, low }) => (
          <Detail key={role + address} label={WALLETS[role].label}>
            <p className="mb-1 flex flex-wrap items-center gap-x-3 font-medium tabular-nums">
              {balanceWei === null
                ? "Balance unknown"
                : formatWei((BigInt(balanceWei) / SHOWN_WEI) * SHOWN_WEI, currency)}
              {low && <Badge tone="warning">Low balance</Badge>}
            </p>
            <Copyable value={address} label={`${role}’s address`} />
            {low && (
              <p className="text-sm text-warning">
                Send {currency} to this address. Once it is empty, {WALLETS[role].work}.
              </p>
            )}
          </Detail>
        ))}
      </Details>
    </Card>
  );
}
