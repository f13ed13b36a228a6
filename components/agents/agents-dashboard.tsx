"use client";

import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { Paged } from "@/components/ui/paged";
import { useList } from "@/lib/browser/use-account-api";
import type { Agent } from "@/lib/core/agents/grant";
import { approvalPath, type DecidedIntent } from "@/lib/core/agents/intent";
import { formatTime } from "@/lib/core/text/format";
import { AgentList } from "./agent-list";
import { DecisionRow } from "./decision-row";
import { intentLine } from "./intent-facts";

export function AgentsDashboard(): ReactNode {
  const agents = useList<Agent>("/account/agents", ({ state }) => state === "active");
  return (
    <>
      <Card title="Waiting for approval">
        <Paged<DecidedIntent> path="/intents" query={{ waiting: true }} empty="Nothing is waiting.">
          {(items) => (
            <ul aria-label="Waiting" className="divide-y divide-line">
              {items.map(({ id, intent, approval }) => (
                <li key={id} className="py-2">
                  <AppLink href={approvalPath(id)} className="link line-clamp-2 wrap-anywhere">
                    {intentLine(intent)}
                  </AppLink>
                  {approval && <p className="text-sm text-muted">Until {formatTime(approval.expiresAt)}</p>}
                </li>
              ))}
            </ul>
          )}
        </Paged>
      </Card>
      <Card
        title="Budgets and trust"
        aside={
          <AppLink href="/account" className="link text-sm">
            Set up a grant
          </AppLink>
        }
      >
        <Loaded query={agents}>{({ items }) => <AgentList agents={items} />}</Loaded>
      </Card>
      <Card
        title="Decisions"
        aside={
          <a href="/api/v1/audit/export" download className="link text-sm">
            Download the audit log
          </a>
        }
      >
        <Paged<DecidedIntent> path="/intents" empty="No agent has asked for anything yet." refreshMs={5_000}>
          {(items) => (
            <ul aria-label="Decisions" className="divide-y divide-line">
              {items.map((decided) => (
                <DecisionRow key={decided.id} decided={decided} />
              ))}
            </ul>
          )}
        </Paged>
      </Card>
    </>
  );
}
