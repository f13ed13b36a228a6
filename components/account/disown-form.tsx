import type { FormEvent, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Input } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { useChange } from "@/lib/browser/use-account-api";
import type { ApiKey } from "@/lib/core/accounts/api-key";
import type { Disowned } from "@/lib/core/stamps/stamp";
import { formatTime, plural } from "@/lib/core/text/format";

/** A key that has already ended can be disowned too: a leak may come to light later. */
export function DisownForm({ apiKey: { id, createdAt } }: { apiKey: ApiKey }): ReactNode {
  const change = useChange<Disowned>();
  const { ask, dialog } = useConfirm();

  async function onSubmit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const since = new Date(`${new FormData(event.currentTarget).get("since")}Z`).toISOString();
    const question = {
      title: "Disown this key?",
      body: `The key ends. Every stamp and record that it made since ${formatTime(since)} is revoked and counts for no file, those of your own programs too. This cannot be undone.`,
      action: "Disown for good",
    };
    if (await ask(question)) change.mutate({ path: `/account/keys/${id}/disown`, body: { since } });
  }

  return (
    <Fold small label="Has it leaked?">
      <form onSubmit={onSubmit} className="space-y-3">
        <Input
          name="since"
          type="datetime-local"
          label="Disown what it made since, in UTC"
          hint={`If you are unsure, go back further. The key was created on ${formatTime(createdAt)}.`}
          max="9999-12-31T23:59"
          required
        />
        <Button type="submit" variant="secondary" size="small" busy={change.isPending}>
          Disown the key
        </Button>
        <Problem error={change.error} />
      </form>
      {change.data && <Outcome {...change.data} />}
      {dialog}
    </Fold>
  );
}

function Outcome({ revoked, untraced }: Disowned): ReactNode {
  return (
    <Notice
      tone={untraced > 0 ? "warning" : "info"}
      title={`Disowned and revoked: ${plural(revoked, "proof")}`}
    >
      {untraced > 0
        ? `Still standing: ${plural(untraced, "proof")} of that time, too old to tell which key made them. Look through your stamps and records, and revoke those that are not yours.`
        : "No proof of that time is left untraced."}
    </Notice>
  );
}
