import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ApprovalView } from "@/components/agents/approval-view";
import { isSealstoneError } from "@/lib/core/errors";
import { idParams } from "@/lib/core/schemas";
import { getApproval } from "@/lib/server/agents/approvals";

export const metadata: Metadata = { title: "Approval", robots: { index: false } };

export default async function ApprovalPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const asked = await getApproval(idParams.parse(await params).id).catch((error: unknown) =>
    isSealstoneError(error, "NotFound") ? notFound() : Promise.reject(error),
  );
  return <ApprovalView first={asked} />;
}
