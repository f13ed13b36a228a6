"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { Loaded } from "@/components/ui/loaded";
import { Problem } from "@/components/ui/problem";
import { callSite } from "@/lib/browser/api";
import { useChange } from "@/lib/browser/use-account-api";
import { type NotificationSettings, type Topic, topicLabels } from "@/lib/core/notifications/notification";
import { Browsers } from "./browsers";
import { Email } from "./email";
import { WaitingApprovals } from "./waiting-approvals";

const PATH = "/account/notifications";

export function NotificationsCard(): ReactNode {
  const query = useQuery({
    queryKey: ["account", PATH],
    queryFn: () => callSite<NotificationSettings>(PATH),
    // The link is opened elsewhere, and approvals come and go.
    refetchInterval: ({ state }) => (state.data?.email?.confirmed === false ? 3_000 : 30_000),
  });
  return (
    <Card title="Notifications">
      <Loaded query={query}>
        {(settings) => (
          <div id="notifications" ref={showIfLinked} className="scroll-mt-20 space-y-6">
            <WaitingApprovals waiting={settings.waiting} />
            <Email {...settings} />
            <Browsers {...settings} />
            <Topics {...settings} />
            {(settings.email?.confirmed || settings.browsers.length > 0) && <Test />}
          </div>
        )}
      </Loaded>
    </Card>
  );
}

/** The browser looks for the fragment before the card has loaded. */
function showIfLinked(element: HTMLElement | null): void {
  if (element && location.hash === `#${element.id}`) element.scrollIntoView();
}

function Topics({ topics, offered }: NotificationSettings): ReactNode {
  const change = useChange();
  const [ticked, setTicked] = useState<Topic[]>();
  const chosen = ticked ?? topics;

  function toggle(topic: Topic): void {
    const next = offered.filter((other) => chosen.includes(other) !== (other === topic));
    setTicked(next);
    change.mutate(
      { path: PATH, method: "PUT", body: { topics: next } },
      { onError: () => setTicked(undefined) },
    );
  }

  return (
    <fieldset className="space-y-3">
      <legend className="font-semibold">Tell me when</legend>
      <div className="grid gap-3 sm:grid-cols-2">
        {offered.map((topic) => (
          <Checkbox
            key={topic}
            label={topicLabels[topic]}
            checked={chosen.includes(topic)}
            onChange={() => toggle(topic)}
          />
        ))}
      </div>
      <Problem error={change.error} />
    </fieldset>
  );
}

function Test(): ReactNode {
  const test = useChange();
  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center gap-3">
        <Button
          variant="secondary"
          size="small"
          busy={test.isPending}
          onClick={() => test.mutate({ path: `${PATH}/test` })}
        >
          Notify me now
        </Button>
        <span role="status" className="text-sm text-muted">
          {test.isSuccess && "A test is on its way."}
        </span>
      </div>
      <Problem error={test.error} />
    </div>
  );
}
