import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { ContestLink } from "@/components/contests/contest-link";
import { ModerationNotice } from "@/components/contests/moderation-notice";
import { AutoRefresh } from "@/components/proof/auto-refresh";
import { ChainCard } from "@/components/proof/chain-card";
import { ConfirmationsCard } from "@/components/proof/confirmations-card";
import { EvidenceCard } from "@/components/proof/evidence-card";
import { FieldValues } from "@/components/proof/field-values";
import { HistoryCard } from "@/components/proof/history-card";
import { IssuerLine } from "@/components/proof/issuer-line";
import { ManageLink } from "@/components/proof/manage-link";
import { OtherProofsNotice } from "@/components/proof/other-proofs-notice";
import { PartiesCard } from "@/components/proof/parties-card";
import { PhoneFold } from "@/components/proof/phone-fold";
import { ProofCheck } from "@/components/proof/proof-check";
import { PublicationCard } from "@/components/proof/publication-card";
import { ShareCard } from "@/components/proof/share-card";
import { UriCard } from "@/components/proof/uri-card";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { NewestVersionLink, VersionsCard } from "@/components/proof/versions";
import { WitnessesCard } from "@/components/proof/witnesses-card";
import { AppLink } from "@/components/ui/app-link";
import { ProofsOfHash } from "@/components/verify/proofs-of-hash";
import { proofHeadline, timeSentence } from "@/lib/core/verdicts/proof-headline";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { problemOf } from "@/lib/server/platform/http/problem";
import { loadProofPage } from "@/lib/server/proofs/proof-page";

export const dynamic = "force-dynamic";

interface ProofPageProps {
  params: Promise<{ id: string }>;
}

const load = cache((id: string) => loadProofPage(id).catch(problemOf));

export async function generateMetadata({ params }: ProofPageProps): Promise<Metadata> {
  const page = await load((await params).id);
  if ("detail" in page) return { title: "Proof" };
  const { proof, situation } = page;
  const title = proof.title || `Proof ${proof.id}`;
  const description = `${proofHeadline(proof, situation).sentence} ${timeSentence(proof) ?? ""}`.trim();
  const image = { url: `${proof.url}/preview.png`, width: 1200, height: 630, alt: description };
  return {
    title,
    description,
    openGraph: { title, description, url: proof.url, siteName: "Sealstone", images: [image] },
    robots:
      proof.kind === "record" || (proof.kind === "stamp" && proof.unlisted) ? { index: false } : undefined,
    twitter: { card: "summary_large_image" },
  };
}

export default async function ProofPage({ params }: ProofPageProps): Promise<ReactNode> {
  const { id } = await params;
  const page = await load(id);
  if ("detail" in page) {
    if (page.code === "ProofNotFound") notFound();
    return (
      <VerdictBanner verdict="unknown" sentence={verdictSentence("unknown")} heading="h1">
        <p>{page.detail}</p>
        <AutoRefresh id={id} />
      </VerdictBanner>
    );
  }

  const { proof, issuer, history, versions, fileHash, network, contract, chainTime, gatewayIsLocal } = page;
  const { standing, file } = page.situation;
  // The browser needs the standings, and not each proof a second time.
  const around = { standing, file: file && { ...file, proofs: [] } };
  const isToken = proof.kind === "token";
  return (
    <div className="space-y-6">
      <ProofCheck
        key={proof.id}
        proof={proof}
        around={around}
        fileHash={fileHash}
        inBanner={
          <>
            <IssuerLine proof={proof} issuer={issuer} />
            <NewestVersionLink proof={proof} versions={versions} />
          </>
        }
        notices={
          <>
            <ModerationNotice proof={proof} />
            <OtherProofsNotice proof={proof} file={file} />
          </>
        }
      >
        {proof.kind === "record" && (
          <FieldValues title="Public fields" values={proof.fields} expiresAt={proof.expiresAt}>
            Other fields are shown only by the person concerned. If you were told them,{" "}
            <AppLink href={`/verify/record?schema=${proof.schemaId}`} className="link">
              check them
            </AppLink>
            .
          </FieldValues>
        )}
        <PhoneFold label="Issuer and holder">
          <PartiesCard proof={proof} issuer={issuer} around={around} explorerUrl={network.explorerUrl} />
          {isToken && <ConfirmationsCard proof={proof} explorerUrl={network.explorerUrl} />}
        </PhoneFold>
        <PhoneFold label="Versions and other proofs">
          <VersionsCard proof={proof} versions={versions} />
          {file?.proofs.some((other) => other.id !== proof.id) && (
            <ProofsOfHash verification={file} shownId={proof.id} />
          )}
        </PhoneFold>
        <PhoneFold label="Link and published copy">
          <UriCard proof={proof} gatewayUrl={page.gatewayUrl} />
          {isToken && <PublicationCard proof={proof} chainTime={chainTime} gatewayIsLocal={gatewayIsLocal} />}
        </PhoneFold>
        <PhoneFold label="Evidence and sharing">
          <WitnessesCard proof={proof} />
          <EvidenceCard proof={proof} ofFile={fileHash !== undefined} />
          <ShareCard proof={proof} />
        </PhoneFold>
        <PhoneFold label="What has happened to it">
          {isToken && <HistoryCard history={history} explorerUrl={network.explorerUrl} />}
        </PhoneFold>
      </ProofCheck>
      <PhoneFold label="Technical details">
        <ChainCard proof={proof} network={network} contract={contract} fileHash={fileHash} />
      </PhoneFold>
      <ManageLink proof={proof} />
      <ContestLink id={proof.id} />
      <AutoRefresh id={id} shown={proof} around={around} />
    </div>
  );
}
