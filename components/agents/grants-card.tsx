"use client";

import { type ReactNode, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Fold } from "@/components/ui/fold";
import { Loaded } from "@/components/ui/loaded";
import { Problem } from "@/components/ui/problem";
import { useList } from "@/lib/browser/use-account-api";
import type { ApiKey } from "@/lib/core/accounts/api-key";
import type { Agent } from "@/lib/core/agents/grant";
import { AgentList } from "./agent-list";
import { GrantForm } from "./grant-form";
import { SuggestionNotice, useSuggestion } from "./suggested-grant";

const bringIntoView = (element: HTMLElement | null): void => element?.scrollIntoView();

export function GrantsCard(): ReactNode {
  const agents = useList<Agent>("/account/agents");
  const keyList = useList<ApiKey>("/account/keys");
  const keys = keyList.data?.items.filter(({ state }) => state === "active") ?? [];
  const [signed, setSigned] = useState(0);
  const { fragment, suggestion, error } = useSuggestion();

  function onSigned(): void {
    setSigned(signed + 1);
    if (suggestion) history.replaceState(null, "", location.pathname + location.search);
  }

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
        {(suggestion || error !== undefined) && !keyList.isPending && (
          <div key={fragment} ref={bringIntoView} className="scroll-mt-28">
            {suggestion ? <SuggestionNotice suggestion={suggestion} /> : <Problem error={error} />}
          </div>
        )}
        {keys.length > 0 && (
          <Fold key={`${signed} ${fragment}`} label="New grant" open={suggestion && true}>
            <GrantForm keys={keys} agents={agents.data?.items ?? []} {...{ suggestion, onSigned }} />
          </Fold>
        )}
      </div>
    </Card>
  );
}
