"use client";

import type { FormEvent, ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { useChange } from "@/lib/browser/use-account-api";
import type { NotificationSettings } from "@/lib/core/notifications/notification";

const path = "/account/notifications/email";

export function Email({ mail, email }: NotificationSettings): ReactNode {
  const change = useChange();
  const ask = (address: unknown): void => change.mutate({ path, method: "PUT", body: { email: address } });

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    ask(new FormData(event.currentTarget).get("email"));
  }

  return (
    <div className="space-y-3">
      <h3 className="font-semibold">By mail</h3>
      {mail === "none" && <Notice>This site sends no mail: its operator has set up no mail server.</Notice>}
      {mail === "local" && (
        <p className="text-sm text-muted">
          This is a local site. Its mail goes no further than{" "}
          <AppLink href="/mailbox" className="link">
            the local mailbox
          </AppLink>
          .
        </p>
      )}
      {email && (
        <div className="flex flex-wrap items-center gap-2">
          <p className="min-w-0 grow wrap-anywhere">
            {email.address}{" "}
            <span className="text-muted">({email.confirmed ? "confirmed" : "not confirmed yet"})</span>
          </p>
          {!email.confirmed && mail !== "none" && (
            <Button
              variant="secondary"
              size="small"
              busy={change.isPending}
              onClick={() => ask(email.address)}
            >
              Send the link again
            </Button>
          )}
          <Button variant="secondary" size="small" onClick={() => change.mutate({ path, method: "DELETE" })}>
            Remove the address
          </Button>
        </div>
      )}
      {email?.problem && <Notice tone="warning">{email.problem}</Notice>}
      {email && !email.confirmed && !email.problem && (
        <Notice icon="clock" title="Open the link in the mail">
          An address gets at most three a day, and none after it has unsubscribed from one. That mail’s link
          to unsubscribe can take it back.
        </Notice>
      )}
      {!email && mail !== "none" && (
        <form onSubmit={onSubmit} className="space-y-3">
          <Input
            name="email"
            label="Email address"
            inputMode="email"
            autoComplete="email"
            autoCapitalize="none"
            required
          />
          <Button type="submit" variant="secondary" busy={change.isPending}>
            Send a link to confirm
          </Button>
        </form>
      )}
      <Problem error={change.error} />
    </div>
  );
}
