import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Problem } from "@/components/ui/problem";
import { Progress } from "@/components/ui/progress";
import { UserText } from "@/components/ui/user-text";
import { useChange } from "@/lib/browser/use-account-api";
import type { Agent, GrantState } from "@/lib/core/agents/grant";
import { TIERS } from "@/lib/core/agents/trust";
import { formatAmount, formatDay } from "@/lib/core/text/format";

const STATES = {
  active: { tone: "success", word: "Active" },
  halted: { tone: "warning", word: "Halted" },
  revoked: { tone: "neutral", word: "Grant revoked" },
  expired: { tone: "neutral", word: "Expired" },
} as const;

export function AgentList({ agents }: { agents: Agent[] }): ReactNode {
  if (agents.length === 0) return <p className="text-muted">No key has a grant yet.</p>;
  return (
    <ul aria-label="Grants" className="divide-y divide-line">
      {agents.map((agent) => (
        <AgentRow key={agent.keyId} agent={agent} />
      ))}
    </ul>
  );
}

function AgentRow({
  agent: { keyId, name, state, grant, spentToday, score, tier },
}: {
  agent: Agent;
}): ReactNode {
  const change = useChange();
  const { ask, dialog } = useConfirm();
  const set = (next: GrantState): void =>
    change.mutate({ path: `/account/keys/${keyId}/grant/state`, method: "PUT", body: { state: next } });
  async function revoke(): Promise<void> {
    if (
      await ask({
        title: "Revoke this grant?",
        body: "The key can do nothing until you sign a new one.",
        action: "Revoke for good",
      })
    )
      set("revoked");
  }
  return (
    <li className="space-y-2 py-3">
      <div className="flex items-start justify-between gap-4">
        <p className="min-w-0 font-medium">
          <UserText>{name}</UserText>
        </p>
        <Badge tone={STATES[state].tone}>{STATES[state].word}</Badge>
      </div>
      <p className="text-sm text-muted wrap-anywhere">
        {grant.mode === "observe" && "Only observes. "}May{" "}
        {grant.allow.map(({ action }) => action).join(", ")} until {formatDay(grant.expiresAt)}. Trust:{" "}
        {score} of 1,000, {TIERS[tier]}.
      </p>
      {grant.dailyBudget && (
        <Progress
          label={`Spent today: ${formatAmount(spentToday)} of ${formatAmount(grant.dailyBudget)}`}
          value={Number(spentToday) / Number(grant.dailyBudget) || 0}
        />
      )}
      {(state === "active" || state === "halted") && (
        <div className="flex gap-2">
          <Button
            variant="secondary"
            size="small"
            busy={change.isPending}
            onClick={() => set(state === "active" ? "halted" : "active")}
          >
            {state === "active" ? "Halt" : "Resume"}
          </Button>
          <Button variant="quiet" size="small" onClick={revoke}>
            Revoke the grant
          </Button>
        </div>
      )}
      <Problem error={change.error} />
      {dialog}
    </li>
  );
}
