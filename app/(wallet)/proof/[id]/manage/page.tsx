import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found";
import { ManageProof } from "@/components/manage/manage-proof";
import { isAnonymous } from "@/components/proof/proof-words";
import { RevokeForm } from "@/components/stamps/revoke-form";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";
import { isTokenId, proofPath } from "@/lib/core/values/proof-reference";
import { getProof } from "@/lib/server/proofs/get-proof";

export const metadata: Metadata = { title: "Manage a proof", robots: { index: false } };

export default async function ManagePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  if (isTokenId(id)) return <ManageProof id={id} />;
  const proof = await orNotFound(getProof(id));
  if (proof.kind === "token" || isAnonymous(proof) || proof.revocation) redirect(`${proofPath(id)}/revoke`);
  return (
    <>
      <PageHeader title={`Revoke this ${proof.kind}`}>
        Its issuer, <span className="font-mono text-base break-all">{proof.issuer}</span>, needs no secret.
      </PageHeader>
      <SignInGate purpose="revoke it">
        <RevokeForm id={proof.id} nullifier={proof.nullifier} issuer={proof.issuer} />
      </SignInGate>
    </>
  );
}
