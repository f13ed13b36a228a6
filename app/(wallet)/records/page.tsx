import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RecordsDesk } from "@/components/records/records-desk";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";

export const metadata: Metadata = { title: "Records" };

export default function RecordsPage(): ReactNode {
  return (
    <>
      <PageHeader title="Records">
        Certify facts, such as a diploma or an invoice. The person they concern shows only the fields they
        choose.
      </PageHeader>
      <SignInGate purpose="create records">
        <RecordsDesk />
      </SignInGate>
    </>
  );
}
