import type { Metadata } from "next";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { VerificationResult } from "@/components/verify/verification-result";
import { VerifyForm } from "@/components/verify/verify-form";
import { proofPath } from "@/lib/core/values/proof-reference";
import { problemOf } from "@/lib/server/platform/http/problem";
import { lookUp } from "@/lib/server/proofs/look-up";

export const metadata: Metadata = { title: "Verify" };

interface VerifyPageProps {
  searchParams: Promise<Partial<Record<"q" | "issuer", string | string[]>>>;
}

export default async function VerifyPage({ searchParams }: VerifyPageProps): Promise<ReactNode> {
  const [query = ""] = [(await searchParams).q].flat();
  const [issuer = ""] = [(await searchParams).issuer].flat();
  const found = query.trim()
    ? await lookUp(query, (await headers()).get("host"), issuer).catch(problemOf)
    : undefined;
  if (found && "id" in found) redirect(proofPath(found.id));
  return (
    <>
      <PageHeader title="Verify a file">
        See when it existed, who stands behind it, and whether that still holds.
      </PageHeader>
      <VerifyForm key={`${query} ${issuer}`} query={query} issuer={issuer}>
        {found &&
          ("detail" in found ? (
            <Notice tone="danger">{found.detail}</Notice>
          ) : (
            <VerificationResult given="hash" {...found} />
          ))}
      </VerifyForm>
    </>
  );
}
