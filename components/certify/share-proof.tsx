import Image from "next/image";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { api } from "@/lib/browser/api";
import type { Proof } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { apiUrl } from "@/lib/sdk/http";
import type { MintedToken } from "./minted-tokens";

/** `proof` is missing until the server has seen the token. */
export function ShareProof({ token, proof }: { token: MintedToken; proof?: Proof }): ReactNode {
  if (!proof) {
    return (
      <Notice icon="spinner" title={`Minted as proof ${token.id}`}>
        Its link and QR code are being prepared.
      </Notice>
    );
  }
  if (proof.hash !== token.hash) {
    return (
      <Notice tone="warning" title="The chain has changed since this was minted">
        Proof {token.id} now belongs to another file. Verify your file to find its proof, or certify it again.
      </Notice>
    );
  }
  return (
    <Card className="flex gap-6 max-sm:flex-col sm:items-center">
      <div className="min-w-0 grow space-y-3">
        <Badge tone="success">Minted as proof {proof.id}</Badge>
        <h2 className="font-serif text-xl font-semibold">
          <UserText>{proof.title || proof.description || "Untitled"}</UserText>
        </h2>
        <p>{verdictSentence(proof.verdict, proof)}</p>
        <div className="rounded-md bg-sunken px-3 py-2.5">
          <Copyable value={proof.url} label="link" />
        </div>
        <ButtonLink href={proofPath(proof.id)} className="max-sm:w-full">
          Open the proof
        </ButtonLink>
      </div>
      <Image
        unoptimized
        loading="eager"
        src={apiUrl(api.options, `/proofs/${proof.id}/qr.svg`)}
        alt="QR code of the proof’s link"
        width={184}
        height={184}
        className="shrink-0 self-center rounded-md border border-line bg-white"
      />
    </Card>
  );
}
