"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { callSite } from "@/lib/browser/api";
import { pushState, subscribeToPush } from "@/lib/browser/push";
import { useChange, useWork } from "@/lib/browser/use-account-api";
import type { NotificationSettings } from "@/lib/core/notifications/notification";
import { formatTime } from "@/lib/core/text/format";

const PATH = "/account/notifications/browsers";

export function Browsers({ browsers, pushKey }: NotificationSettings): ReactNode {
  const { data: here } = useQuery({ queryKey: ["account", "push"], queryFn: pushState });
  const remove = useChange();
  const turnOn = useWork(async (subscribing: Promise<PushSubscriptionJSON>) =>
    callSite(PATH, { method: "POST", body: await subscribing }),
  );
  const isOn = browsers.some(({ endpointHash }) => endpointHash === here?.endpointHash);
  return (
    <div className="space-y-3">
      <h3 className="font-semibold">By push</h3>
      {browsers.map(({ id, service, endpointHash, createdAt, problem }) => (
        <div key={id} className="flex items-center justify-between gap-4">
          <div className="min-w-0 wrap-anywhere">
            <p>{endpointHash === here?.endpointHash ? "This browser" : `A browser at ${service}`}</p>
            <p className="text-sm text-muted">Since {formatTime(createdAt)}</p>
            {problem && <p className="text-sm text-danger">{problem}</p>}
          </div>
          <Button
            variant="secondary"
            size="small"
            className="shrink-0"
            onClick={() => remove.mutate({ path: `${PATH}/${id}`, method: "DELETE" })}
          >
            Turn off
          </Button>
        </div>
      ))}
      {!pushKey && <Notice>This site sends no pushes: its operator has set no ENCRYPTION_SECRET.</Notice>}
      {pushKey && here?.supported === false && (
        <Notice>
          This browser takes no pushes from this page. On an iPhone, choose Share and Add to Home Screen, and
          open the site from there.
        </Notice>
      )}
      {pushKey && here?.supported && !isOn && (
        <Button
          variant="secondary"
          busy={turnOn.isPending}
          onClick={() => turnOn.mutate(subscribeToPush(pushKey))}
        >
          Turn on in this browser
        </Button>
      )}
      <Problem error={turnOn.error ?? remove.error} />
    </div>
  );
}
