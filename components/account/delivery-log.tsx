import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Loaded } from "@/components/ui/loaded";
import { useList } from "@/lib/browser/use-account-api";
import type { Delivery } from "@/lib/core/accounts/webhook";
import { formatTime, plural } from "@/lib/core/text/format";

const BADGES = {
  pending: (
    <Badge tone="info" icon="clock">
      Pending
    </Badge>
  ),
  delivered: <Badge tone="success">Delivered</Badge>,
  failed: <Badge tone="danger">Failed</Badge>,
};

export function DeliveryLog({
  path,
  onReplay,
}: {
  path: string;
  onReplay: (path: string) => void;
}): ReactNode {
  return (
    <Loaded query={useList<Delivery>(`${path}?limit=10`, ({ state }) => state === "pending")}>
      {({ items }) => (
        <ol aria-label="Latest deliveries" className="divide-y divide-line text-sm empty:hidden">
          {items.map((delivery) => (
            <li key={delivery.id} className="flex flex-wrap items-center gap-x-3 gap-y-1 py-2">
              {BADGES[delivery.state]}
              <span className="grow font-mono">{delivery.type}</span>
              <Button variant="quiet" size="small" onClick={() => onReplay(`${path}/${delivery.id}/replay`)}>
                Replay
              </Button>
              <p className="w-full text-muted wrap-anywhere">{summaryOf(delivery)}</p>
            </li>
          ))}
        </ol>
      )}
    </Loaded>
  );
}

function summaryOf({ attempts, nextAttemptAt }: Delivery): string {
  const last = attempts.at(-1);
  if (!last) return "Not tried yet.";
  const next = nextAttemptAt ? ` Next try: ${formatTime(nextAttemptAt)}.` : "";
  return `${plural(attempts.length, "attempt")}, last on ${formatTime(last.at)}: ${last.error ?? `status ${last.status}.`}${next}`;
}
