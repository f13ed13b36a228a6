import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InboxView } from "@/components/inbox/inbox-view";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";

export const metadata: Metadata = { title: "Inbox" };

export default function InboxPage(): ReactNode {
  return (
    <>
      <PageHeader title="Inbox">Files and messages that only you and their sender can read.</PageHeader>
      <SignInGate purpose="open your inbox">
        <InboxView />
      </SignInGate>
    </>
  );
}
