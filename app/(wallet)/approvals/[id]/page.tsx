import type { Metadata } from "next";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found";
import { ApprovalView } from "@/components/agents/approval-view";
import { idParams } from "@/lib/core/values/schemas";
import { getApproval } from "@/lib/server/agents/approvals";

export const metadata: Metadata = { title: "Approval", robots: { index: false } };

export default async function ApprovalPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const asked = await orNotFound(getApproval(idParams.parse(await params).id));
  return <ApprovalView first={asked} />;
}
