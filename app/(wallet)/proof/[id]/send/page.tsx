import type { Metadata } from "next";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found";
import { SendProof } from "@/components/inbox/send-proof";
import { nameOf } from "@/components/proof/proof-words";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";
import { getProof } from "@/lib/server/proofs/get-proof";

export const metadata: Metadata = { title: "Send privately", robots: { index: false } };

export default async function SendPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const proof = await orNotFound(getProof((await params).id));
  return (
    <>
      <PageHeader eyebrow={nameOf(proof)} title="Send the file and its proof">
        Only the recipients can open it. They can sign that it arrived.
      </PageHeader>
      <SignInGate purpose="send it">
        <SendProof proofId={proof.id} />
      </SignInGate>
    </>
  );
}
