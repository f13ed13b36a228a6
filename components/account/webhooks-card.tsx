"use client";

import type { FormEvent, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { type Question, useConfirm } from "@/components/ui/confirm";
import { Input } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { ShownOnce } from "@/components/ui/shown-once";
import { useChange, useList } from "@/lib/browser/use-account-api";
import type { Webhook, WebhookWithSecret } from "@/lib/core/accounts/webhook";
import { formatTime } from "@/lib/core/text/format";
import { DeliveryLog } from "./delivery-log";

export function WebhooksCard(): ReactNode {
  const hooks = useList<Webhook>("/webhooks", ({ disabledAt }) => disabledAt !== null);
  const create = useChange<WebhookWithSecret>();

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    create.mutate({ path: "/webhooks", body: Object.fromEntries(new FormData(event.currentTarget)) });
  }

  return (
    <Card title="Webhooks">
      <div className="space-y-4">
        <p className="text-muted">Each of your events is posted to these addresses, with a signature.</p>
        <Loaded query={hooks}>
          {({ items }) => items.map((hook) => <Hook key={hook.id} hook={hook} />)}
        </Loaded>
        {create.data && <ShownOnce label="signing secret" value={create.data.secret} />}
        <Fold label="New webhook">
          <form onSubmit={onSubmit} className="space-y-4">
            <Input
              name="url"
              type="url"
              label="Webhook URL"
              placeholder="https://example.org/sealstone"
              required
            />
            <Button type="submit" busy={create.isPending}>
              Add the webhook
            </Button>
            <Problem error={create.error} />
          </form>
        </Fold>
      </div>
    </Card>
  );
}

const ROTATE: Question = {
  title: "Make a new secret?",
  body: "The old one keeps working for 24 hours.",
  action: "Make a new secret",
};
const DELETE: Question = {
  title: "Delete this webhook?",
  body: "Its delivery log goes with it.",
  action: "Delete for good",
};

function Hook({ hook: { id, url, types, disabledAt, pausedUntil } }: { hook: Webhook }): ReactNode {
  const path = `/webhooks/${id}`;
  const change = useChange();
  const rotate = useChange<WebhookWithSecret>();
  const { ask, dialog } = useConfirm();
  const problem = change.error ?? rotate.error;
  return (
    <div className="space-y-3 rounded-md border border-line p-4">
      <p className="font-mono text-sm break-all">{url}</p>
      {types.length > 0 && <p className="text-sm text-muted">Only {types.join(", ")}.</p>}
      {disabledAt && (
        <Notice tone="warning" title="Turned off">
          It answered 410 on {formatTime(disabledAt)}, and gets no events. A test that succeeds turns it on
          again.
        </Notice>
      )}
      {pausedUntil && (
        <Notice icon="clock">It has asked to be left alone until {formatTime(pausedUntil)}.</Notice>
      )}
      <div className="flex flex-wrap gap-2">
        <Button variant="secondary" size="small" onClick={() => change.mutate({ path: `${path}/test` })}>
          Send a test
        </Button>
        <Button
          variant="secondary"
          size="small"
          onClick={async () => (await ask(ROTATE)) && rotate.mutate({ path: `${path}/rotate` })}
        >
          Rotate the secret
        </Button>
        <Button
          variant="secondary"
          size="small"
          onClick={async () => (await ask(DELETE)) && change.mutate({ path, method: "DELETE" })}
        >
          Delete
        </Button>
      </div>
      {rotate.data && <ShownOnce label="signing secret" value={rotate.data.secret} />}
      <Problem error={problem} />
      <DeliveryLog path={`${path}/deliveries`} onReplay={(replay) => change.mutate({ path: replay })} />
      {dialog}
    </div>
  );
}
