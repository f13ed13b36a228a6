import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Detail } from "@/components/ui/details";
import { JsonText, visible } from "@/components/ui/json-text";
import { UserText } from "@/components/ui/user-text";
import type { DecidedIntent, Intent } from "@/lib/core/agents/intent";
import { formatAmount } from "@/lib/core/text/format";

const LOOKS = {
  ALLOW: { tone: "success", word: "Allowed" },
  DENY: { tone: "danger", word: "Denied" },
  APPROVAL_REQUIRED: { tone: "warning", word: "Waiting" },
} as const;

export function DecisionBadge({ decision }: Pick<DecidedIntent, "decision">): ReactNode {
  return <Badge tone={LOOKS[decision].tone}>{LOOKS[decision].word}</Badge>;
}

export function intentLine({ action, target, amount }: Intent): string {
  return visible(
    [action, target && `on ${target}`, amount && `for ${formatAmount(amount)}`].filter(Boolean).join(" "),
  );
}

/** Every part of an intent, as `Detail`s. */
export function IntentFacts({
  intent: { action, target, amount, runId, payload },
}: {
  intent: Intent;
}): ReactNode {
  const texts = { Action: action, Target: target, Amount: amount && formatAmount(amount), Run: runId };
  return (
    <>
      {Object.entries(texts).map(
        ([label, text]) =>
          text && (
            <Detail key={label} label={label}>
              <UserText>{visible(text)}</UserText>
            </Detail>
          ),
      )}
      {payload !== undefined && (
        <Detail label="Payload">
          <JsonText value={payload} />
        </Detail>
      )}
    </>
  );
}
