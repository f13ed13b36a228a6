import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ContestForm } from "@/components/contests/contest-form";
import { AppLink } from "@/components/ui/app-link";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";
import { proofPath } from "@/lib/core/values/proof-reference";

export const metadata: Metadata = { title: "Contest a proof", robots: { index: false } };

export default async function ContestPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  if (!/^\w{1,80}$/.test(id)) notFound();
  return (
    <>
      <PageHeader
        eyebrow={
          <AppLink href={proofPath(id)} className="link">
            Proof {id}
          </AppLink>
        }
        title="Contest this proof"
      >
        An admin reads your reason, and may add a public note or hide the proof’s text and file link on this
        site. Nobody can change what the chain recorded.
      </PageHeader>
      <SignInGate purpose="contest it">
        <ContestForm proofId={id} />
      </SignInGate>
    </>
  );
}
