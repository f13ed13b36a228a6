"use client";

import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { useList } from "@/lib/browser/use-account-api";
import { type AccountEvent, eventLabels } from "@/lib/core/accounts/account-event";
import { formatTime } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";

export function ActivityCard(): ReactNode {
  return (
    <Card title="Latest activity">
      <Loaded query={useList<AccountEvent>("/account/events?limit=8")}>
        {({ items }) =>
          items.length === 0 ? (
            <p className="text-muted">Whatever happens to your proofs shows here as it happens.</p>
          ) : (
            <ol aria-label="Activity" className="divide-y divide-line">
              {items.map(({ id, type, timestamp, data: { proofId } }) => (
                <li key={id} className="flex flex-wrap justify-between gap-x-4 py-2">
                  <AppLink
                    href={proofId ? proofPath(proofId) : type.startsWith("approval") ? "/agents" : "/inbox"}
                    className="link min-w-0 wrap-anywhere"
                  >
                    {eventLabels[type]}
                    {proofId && `: proof ${proofId}`}
                  </AppLink>
                  <span className="text-sm text-muted">{formatTime(timestamp)}</span>
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
    </Card>
  );
}
