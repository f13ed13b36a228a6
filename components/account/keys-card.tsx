"use client";

import type { FormEvent, ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useConfirm } from "@/components/ui/confirm";
import { Checkbox, Input, Select } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Loaded } from "@/components/ui/loaded";
import { Problem } from "@/components/ui/problem";
import { ShownOnce } from "@/components/ui/shown-once";
import { UserText } from "@/components/ui/user-text";
import { useChange, useList } from "@/lib/browser/use-account-api";
import { type ApiKey, type NewApiKey, scopeDescriptions } from "@/lib/core/accounts/api-key";
import { formatDay, formatTime } from "@/lib/core/text/format";
import { DisownForm } from "./disown-form";

export function KeysCard(): ReactNode {
  const keys = useList<ApiKey>("/account/keys");
  const create = useChange<NewApiKey>();

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const days = Number(form.get("days"));
    const expiresAt = days > 0 ? new Date(Date.now() + days * 86_400_000).toISOString() : null;
    create.mutate({
      path: "/account/keys",
      body: { name: form.get("name"), scopes: form.getAll("scope"), expiresAt },
    });
  }

  return (
    <Card
      title="API keys"
      aside={
        <AppLink href="/docs/api" className="link text-sm">
          API reference
        </AppLink>
      }
    >
      <div className="space-y-4">
        <p className="text-muted">
          A key lets a program act in your name, within its scopes. It cannot move tokens or money.
        </p>
        <Loaded query={keys}>
          {({ items }) => (
            <ul className="divide-y divide-line empty:hidden">
              {items.map((key) => (
                <KeyRow key={key.id} apiKey={key} />
              ))}
            </ul>
          )}
        </Loaded>
        {create.data && <ShownOnce label="key" value={create.data.key} />}
        <Fold label="New key">
          <form onSubmit={onSubmit} className="space-y-4">
            <Input
              name="name"
              label="What the key is for"
              placeholder="Release pipeline"
              required
              maxLength={100}
            />
            {Object.entries(scopeDescriptions).map(([scope, description]) => (
              <Checkbox
                key={scope}
                name="scope"
                value={scope}
                label={description}
                defaultChecked={scope === "stamps"}
              />
            ))}
            <Select name="days" label="Expires" defaultValue="90">
              <option value="30">In 30 days</option>
              <option value="90">In 90 days</option>
              <option value="365">In a year</option>
              <option value="0">Never</option>
            </Select>
            <Button type="submit" busy={create.isPending}>
              Create the key
            </Button>
            <Problem error={create.error} />
          </form>
        </Fold>
      </div>
    </Card>
  );
}

function KeyRow({ apiKey }: { apiKey: ApiKey }): ReactNode {
  const { id, name, hint, scopes, state, expiresAt, lastUsedAt } = apiKey;
  const change = useChange();
  const { ask, dialog } = useConfirm();
  async function revoke(): Promise<void> {
    const question = {
      title: "Revoke this key?",
      body: "Programs that use it stop working at once. What it made still stands.",
      action: "Revoke for good",
    };
    if (await ask(question)) change.mutate({ path: `/account/keys/${id}`, method: "DELETE" });
  }
  return (
    <li className="grid grid-cols-[1fr_auto] items-start gap-x-4 py-3">
      <div className="min-w-0">
        <p className="font-medium">
          <UserText>{name}</UserText> <span className="font-mono text-sm text-muted">…{hint}</span>
        </p>
        <p className="text-sm text-muted">
          Scopes: {scopes.join(", ")}. {lastUsedAt ? `Last used ${formatTime(lastUsedAt)}` : "Never used"}.{" "}
          {expiresAt ? `Good until ${formatDay(expiresAt)}` : "No expiry"}.
        </p>
        <Problem error={change.error} />
      </div>
      {state === "active" ? (
        <Button variant="secondary" size="small" busy={change.isPending} onClick={revoke}>
          Revoke
        </Button>
      ) : (
        <Badge>{state === "revoked" ? "Revoked" : "Expired"}</Badge>
      )}
      <div className="col-span-2 min-w-0">
        <DisownForm apiKey={apiKey} />
      </div>
      {dialog}
    </li>
  );
}
