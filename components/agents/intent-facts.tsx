import type { ReactNode } from "react";
import { UserText } from "@/components/proof/user-text";
import { Badge } from "@/components/ui/badge";
import { Detail } from "@/components/ui/details";
import type { DecidedIntent, Intent } from "@/lib/core/agents/intent";
import { formatAmount } from "@/lib/core/format";

const LOOKS = {
  ALLOW: { tone: "success", word: "Allowed" },
  DENY: { tone: "danger", word: "Denied" },
  APPROVAL_REQUIRED: { tone: "warning", word: "Waiting" },
} as const;

export function DecisionBadge({ decision }: Pick<DecidedIntent, "decision">): ReactNode {
  return <Badge tone={LOOKS[decision].tone}>{LOOKS[decision].word}</Badge>;
}

/** An agent could hide part of what it asks behind characters that show nothing or turn the text around. */
function visible(text: string): string {
  return text.replace(
    /(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

export function intentLine({ action, target, amount }: Intent): string {
  return visible(
    [action, target && `on ${target}`, amount && `for ${formatAmount(amount)}`].filter(Boolean).join(" "),
  );
}

export function JsonText({ value }: { value: unknown }): ReactNode {
  return (
    <pre className="font-mono text-sm whitespace-pre-wrap wrap-anywhere">
      {visible(JSON.stringify(value, null, 2))}
    </pre>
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
