"use client";

import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DropZone } from "@/components/ui/drop-zone";
import { Checkbox, Input } from "@/components/ui/field";
import { Problem } from "@/components/ui/problem";
import { api } from "@/lib/browser/api";
import { isSealstoneError, messageOf } from "@/lib/core/errors";
import { proofPath } from "@/lib/core/values/proof-reference";
import { secretIn } from "./secrets-file";

export function RevokeForm({ id, nullifier }: { id: string; nullifier: string }): ReactNode {
  const router = useRouter();
  const [secret, setSecret] = useState("");
  const [message, setMessage] = useState("");
  const [state, setState] = useState<{ busy?: boolean; error?: string }>({});
  const fail = (error: unknown): void => setState({ error: messageOf(error) });

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    setState({ busy: true });
    api
      .revoke({ nullifier, secret, message })
      // A secret may have spaces of its own, so those that came with pasting are dropped only on a second try.
      .catch((error: unknown) =>
        isSealstoneError(error, "Forbidden") && secret.trim() !== secret
          ? api.revoke({ nullifier, secret: secret.trim(), message })
          : Promise.reject(error),
      )
      .then(() => router.push(proofPath(id)), fail);
  }

  return (
    <Card>
      <form onSubmit={onSubmit} className="space-y-5">
        <Input
          label="Secret"
          required
          autoComplete="off"
          spellCheck={false}
          value={secret}
          onChange={({ target }) => setSecret(target.value)}
        />
        <DropZone
          compact
          title="Or drop the file of secrets, or the sheet of an import"
          onFiles={([file]) => secretIn(file, id).then(setSecret, fail)}
        />
        <Input
          label="Reason (optional)"
          hint="Shown on the proof’s page."
          maxLength={1024}
          value={message}
          onChange={({ target }) => setMessage(target.value)}
        />
        <Checkbox required label="I understand that this cannot be undone" />
        <Button type="submit" busy={state.busy}>
          Revoke for good
        </Button>
        <Problem error={state.error} />
      </form>
    </Card>
  );
}
