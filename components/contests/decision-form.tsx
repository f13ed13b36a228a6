import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Textarea } from "@/components/ui/field";
import { callSite } from "@/lib/browser/api";
import type { ContestReview, DecisionAction } from "@/lib/core/site/contest";

const ACTIONS: Record<DecisionAction, { label: string; effect: string }> = {
  dismiss: { label: "Dismiss", effect: "Closes the contest. The proof’s page stays as it is." },
  note: {
    label: "Add a public note",
    effect: "Everyone sees this below the verdict. It replaces an earlier note.",
  },
  unnote: { label: "Remove the note", effect: "Takes the public note off the proof’s page." },
  hide: {
    label: "Hide the text",
    effect:
      "Hides the title, description, URI and file link on this site. The verdict stays, and so does everything on the chain.",
  },
  unhide: { label: "Show the text again", effect: "Shows the proof’s text and file link again." },
};

function choicesFor({ outcome, proof }: ContestReview): DecisionAction[] {
  const choices: DecisionAction[] = outcome ? [] : ["dismiss"];
  if (proof) choices.push("note", proof.moderation.hidden ? "unhide" : "hide");
  if (proof?.moderation.note) choices.push("unnote");
  return choices;
}

export function DecisionForm({ contest }: { contest: ContestReview }): ReactNode {
  const queries = useQueryClient();
  const [action, setAction] = useState<DecisionAction>();
  const [text, setText] = useState("");
  const decide = useMutation({
    mutationFn: () =>
      callSite(`/admin/contests/${contest.id}/decisions`, { method: "POST", body: { action, text } }),
    onSuccess: () => queries.invalidateQueries(),
  });

  if (!action) {
    return (
      <div className="flex flex-wrap gap-2">
        {choicesFor(contest).map((choice) => (
          <Button key={choice} variant="secondary" size="small" onClick={() => setAction(choice)}>
            {ACTIONS[choice].label}
          </Button>
        ))}
      </div>
    );
  }

  // A private reason must not carry over into a public note.
  function cancel(): void {
    setAction(undefined);
    setText("");
    decide.reset();
  }

  return (
    <div className="space-y-3 rounded-md bg-sunken p-4">
      <Textarea
        autoFocus
        rows={3}
        label={action === "note" ? "Public note" : "Your reason, for admins only (optional)"}
        hint={ACTIONS[action].effect}
        error={decide.error?.message}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="flex flex-wrap gap-2">
        <Button size="small" busy={decide.isPending} onClick={() => decide.mutate()}>
          {ACTIONS[action].label}
        </Button>
        <Button size="small" variant="quiet" onClick={cancel}>
          Cancel
        </Button>
      </div>
    </div>
  );
}
