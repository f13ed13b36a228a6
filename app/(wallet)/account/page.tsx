import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ActivityCard } from "@/components/account/activity-card";
import { DataCard } from "@/components/account/data-card";
import { KeysCard } from "@/components/account/keys-card";
import { PasskeyCard } from "@/components/account/passkey-card";
import { ProfileCard } from "@/components/account/profile-card";
import { StampsCard } from "@/components/account/stamps-card";
import { WebhooksCard } from "@/components/account/webhooks-card";
import { GrantsCard } from "@/components/agents/grants-card";
import { NotificationsCard } from "@/components/notifications/notifications-card";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";

export const metadata: Metadata = { title: "Account" };

export default function AccountPage(): ReactNode {
  return (
    <>
      <PageHeader title="Account" />
      <SignInGate purpose="manage your account">
        <PasskeyCard />
        <ProfileCard />
        <ActivityCard />
        <NotificationsCard />
        <KeysCard />
        <GrantsCard />
        <WebhooksCard />
        <StampsCard />
        <DataCard />
      </SignInGate>
    </>
  );
}
