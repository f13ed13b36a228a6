"use client";

import { type ReactNode, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Fold } from "@/components/ui/fold";
import { Loaded } from "@/components/ui/loaded";
import { useList } from "@/lib/browser/use-account-api";
import type { ApiKey } from "@/lib/core/accounts/api-key";
import type { Agent } from "@/lib/core/agents/grant";
import { AgentList } from "./agent-list";
import { GrantForm } from "./grant-form";

export function GrantsCard(): ReactNode {
  const agents = useList<Agent>("/account/agents");
  const keys = useList<ApiKey>("/account/keys").data?.items.filter(({ state }) => state === "active") ?? [];
  const [signed, setSigned] = useState(0);
  return (
    <Card
      title="Grants for agents"
      aside={
        <AppLink href="/agents" className="link text-sm">
          Decisions
        </AppLink>
      }
    >
      <div className="space-y-4">
        <p className="text-muted">
          A grant sets what a key’s program may do, how much, and who must approve. Every decision is logged.
          {keys.length === 0 && " Create a key first."}
        </p>
        <Loaded query={agents}>{({ items }) => items.length > 0 && <AgentList agents={items} />}</Loaded>
        {keys.length > 0 && (
          <Fold key={signed} label="New grant">
            <GrantForm keys={keys} agents={agents.data?.items ?? []} onSigned={() => setSigned(signed + 1)} />
          </Fold>
        )}
      </div>
    </Card>
  );
}
