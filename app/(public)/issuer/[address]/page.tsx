import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { IdentityDetails } from "@/components/issuer/identity-details";
import { ExplorerValue } from "@/components/proof/explorer-value";
import { ProofLine } from "@/components/proof/proof-line";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { PageHeader } from "@/components/ui/page-header";
import { shorten } from "@/lib/core/text/format";
import { getIssuer } from "@/lib/server/issuers/get-issuer";
import { network } from "@/lib/server/platform/chain/client";
import { listProofs, proofQuerySchema } from "@/lib/server/tokens/list-proofs";

export const metadata: Metadata = { title: "Issuer" };

interface IssuerPageProps {
  params: Promise<{ address: string }>;
  searchParams: Promise<{ cursor?: string }>;
}

export default async function IssuerPage({ params, searchParams }: IssuerPageProps): Promise<ReactNode> {
  const query = proofQuerySchema.safeParse({
    issuer: (await params).address,
    cursor: (await searchParams).cursor,
  }).data;
  if (!query?.issuer) notFound();
  const [issuer, { items, nextCursor }] = await Promise.all([getIssuer(query.issuer), listProofs(query)]);
  const approval = issuer.approved ? (
    <Badge tone="success">Approved issuer</Badge>
  ) : (
    <Badge>Not an approved issuer</Badge>
  );
  return (
    <>
      <PageHeader eyebrow="Issuer" title={issuer.domain?.name ?? issuer.ensName ?? shorten(issuer.address)} />
      <div className="space-y-6">
        <Card title="Identity" aside={approval}>
          <Details>
            <IdentityDetails issuer={issuer} />
            <Detail label="Address">
              <ExplorerValue
                kind="address"
                value={issuer.address}
                label="address"
                explorerUrl={network().explorerUrl}
              />
            </Detail>
          </Details>
        </Card>
        <Card title="Proofs it made">
          {items.length === 0 && <p className="text-muted">This address has made no proofs here.</p>}
          <ol className="divide-y divide-line">
            {items.map((proof) => (
              <ProofLine key={proof.id} proof={proof} />
            ))}
          </ol>
          {nextCursor && (
            <ButtonLink href={`?cursor=${nextCursor}`} variant="secondary" size="small" className="mt-4">
              Older proofs
            </ButtonLink>
          )}
        </Card>
      </div>
    </>
  );
}
