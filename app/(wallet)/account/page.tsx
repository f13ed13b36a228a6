import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProfileCard } from "@/components/account/profile-card";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";

export const metadata: Metadata = { title: "Account" };

export default function AccountPage(): ReactNode {
  return (
    <>
      <PageHeader title="Account" />
      <SignInGate purpose="manage your account">
        <ProfileCard />
      </SignInGate>
    </>
  );
}
