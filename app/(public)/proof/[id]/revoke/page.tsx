import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found";
import { isAnonymous } from "@/components/proof/proof-words";
import { RevokeForm } from "@/components/stamps/revoke-form";
import { PageHeader } from "@/components/ui/page-header";
import { managePath, proofPath } from "@/lib/core/values/proof-reference";
import { getProof } from "@/lib/server/proofs/get-proof";

export const metadata: Metadata = { title: "Revoke", robots: { index: false } };

export default async function RevokePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const proof = await orNotFound(getProof((await params).id));
  if (proof.kind === "token") redirect(managePath(proof.id));
  if (proof.revocation && proof.relay !== "impossible") redirect(proofPath(proof.id));
  return (
    <>
      <PageHeader title={`Revoke this ${proof.kind}`}>
        {proof.revocation
          ? "It is revoked on this site alone. Its secret takes that to the chain, where its bundle is checked."
          : "Anyone who checks it will see that it no longer stands. The time at which it existed stays on the chain."}
      </PageHeader>
      <RevokeForm
        id={proof.id}
        nullifier={proof.nullifier}
        issuer={isAnonymous(proof) || proof.revocation ? undefined : proof.issuer}
      />
    </>
  );
}
