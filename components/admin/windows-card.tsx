import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { LongList } from "@/components/ui/long-list";
import type { Overview } from "@/lib/core/site/admin";
import { formatDuration, formatTime } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { expiryClock } from "@/lib/core/verdicts/verdict";

export function WindowsCard({
  windows: { total, items },
  chainTime,
}: Pick<Overview, "windows"> & { chainTime: string }): ReactNode {
  return (
    <Card title="Open windows" aside={total > 0 && <Badge icon="clock">{total} open</Badge>}>
      {total === 0 ? (
        <p className="text-muted">No proof is waiting for its file or for the oracle.</p>
      ) : (
        <LongList label="Open windows" items={items}>
          {({ proofId, state, deadline }) => (
            <li key={proofId} className="flex flex-wrap items-baseline justify-between gap-x-4 py-3">
              <span>
                <AppLink href={proofPath(proofId)} className="link">
                  Proof {proofId}
                </AppLink>{" "}
                waits for {state === "paid" ? "its file" : "the oracle"}
              </span>
              <time dateTime={deadline} title={formatTime(deadline)} className="text-sm text-muted">
                Closes in{" "}
                {formatDuration(Math.max(Date.parse(deadline) - expiryClock(new Date(chainTime)), 0) / 1000)}
              </time>
            </li>
          )}
        </LongList>
      )}
      {total > items.length && (
        <p className="mt-2 text-sm text-muted">These are the {items.length} that close first.</p>
      )}
    </Card>
  );
}
