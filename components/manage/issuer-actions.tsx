import { type ReactNode, useState } from "react";
import { Textarea } from "@/components/ui/field";
import { UserText } from "@/components/ui/user-text";
import { textProblem } from "@/lib/core/values/limits";
import { Action, Actions } from "./action";
import { NewVersion } from "./new-version";
import type { ActionProps } from "./use-managing";

export function IssuerActions(props: ActionProps): ReactNode {
  const { nextId, revocation } = props.proof;
  if (nextId && revocation) return null;
  return (
    <Actions title="As its issuer">
      {!nextId && <NewVersion {...props} />}
      {!revocation && <Revoke {...props} />}
    </Actions>
  );
}

function Revoke({ proof, managing: { act, calls } }: ActionProps): ReactNode {
  const [input, setInput] = useState("");
  const reason = input.trim();
  const problem = textProblem("reason", reason);
  const revoke = (): Promise<void> =>
    act(calls.revoke(reason), "The proof is revoked.", {
      title: `Revoke proof ${proof.id}?`,
      body: (
        <p>
          This cannot be undone. Everyone who checks the proof will see that you revoked it, and why: “
          <UserText>{reason}</UserText>”
        </p>
      ),
      action: "Revoke it for good",
    });
  return (
    <Action
      title="Revoke"
      summary="Say that you no longer stand behind it."
      button="Revoke the proof"
      onSubmit={reason && !problem ? revoke : undefined}
    >
      <Textarea
        label="Reason"
        hint="It becomes public, and can never be changed."
        error={problem}
        required
        rows={3}
        value={input}
        onChange={({ target }) => setInput(target.value)}
      />
    </Action>
  );
}
