"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Loaded } from "@/components/ui/loaded";
import { callSite } from "@/lib/browser/api";
import type { Inbox } from "@/lib/core/messages/message";
import { DeviceGate } from "./device-gate";
import { DevicesCard } from "./devices-card";
import { Threads } from "./threads";
import { Requests, WhoMayWrite } from "./who-may-write";

export function InboxView(): ReactNode {
  const query = useQuery({ queryKey: ["account", "inbox"], queryFn: () => callSite<Inbox>("/inbox") });
  return (
    <Loaded query={query}>
      {(inbox) => (
        <>
          <Requests inbox={inbox} />
          <DeviceGate>{(messenger) => <Threads messenger={messenger} unread={inbox.unread} />}</DeviceGate>
          <WhoMayWrite inbox={inbox} />
          <DevicesCard />
        </>
      )}
    </Loaded>
  );
}
