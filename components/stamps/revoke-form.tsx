"use client";

import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useEffect, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DropZone } from "@/components/ui/drop-zone";
import { Checkbox, Input } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { api, callSite } from "@/lib/browser/api";
import { readStamp } from "@/lib/browser/kept/database";
import { useAnswer } from "@/lib/browser/use-answer";
import { isSealstoneError, messageOf } from "@/lib/core/errors";
import { managePath, proofPath } from "@/lib/core/values/proof-reference";
import { secretIn } from "./secrets-file";

interface RevokeFormProps {
  id: string;
  nullifier: string;
  /** Who can revoke it by signing in, if anyone. */
  issuer?: string;
}

const askSession = (): Promise<{ address: string | null }> => callSite("/auth/session");

/** The session is a cookie, so an issuer that is signed in needs no wallet here. */
export function RevokeForm({ id, nullifier, issuer }: RevokeFormProps): ReactNode {
  const session = useAnswer(issuer ? askSession : undefined);
  const isIssuer = issuer !== undefined && session.value?.address === issuer;
  const router = useRouter();
  const [typed, setSecret] = useState("");
  const [message, setMessage] = useState("");
  const [state, setState] = useState<{ busy?: boolean; error?: string }>({});
  const [kept, setKept] = useState<string>();
  useEffect(
    () =>
      void readStamp(id).then(
        (stamp) => setKept(stamp?.secret),
        () => {},
      ),
    [id],
  );
  const secret = typed || (kept ?? "");
  const fail = (error: unknown): void => setState({ error: messageOf(error) });

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    setState({ busy: true });
    const body = { proofIds: [id], message };
    const request = secret ? withSecret() : callSite("/account/revocations", { method: "POST", body });
    request.then(() => router.push(proofPath(id)), fail);
  }

  function withSecret(): Promise<unknown> {
    return (
      api
        .revoke({ nullifier, secret, message })
        // A secret may have spaces of its own, so those that came with pasting are dropped only on a second try.
        .catch((error: unknown) =>
          isSealstoneError(error, "Forbidden") && secret.trim() !== secret
            ? api.revoke({ nullifier, secret: secret.trim(), message })
            : Promise.reject(error),
        )
    );
  }

  return (
    <Card>
      <form onSubmit={onSubmit} className="space-y-5">
        {isIssuer && <Notice title="As its issuer, you need no secret." />}
        {kept && !isIssuer && <Notice title="This browser has kept its secret." />}
        {issuer && !isIssuer && !kept && !session.waiting && (
          <Notice>
            {session.value?.address && "You are signed in with another address. "}Its issuer needs no secret.{" "}
            <AppLink href={managePath(id)} className="link">
              Sign in to revoke it
            </AppLink>
          </Notice>
        )}
        <Input
          label="Secret"
          hint={(isIssuer || kept) && "You can leave this empty."}
          required={!isIssuer && !kept}
          autoComplete="off"
          spellCheck={false}
          value={typed}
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
