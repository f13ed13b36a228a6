"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { PrivateDetails } from "@/components/inbox/private-details";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Copyable, Detail, Details } from "@/components/ui/details";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Problem } from "@/components/ui/problem";
import { QrCode } from "@/components/ui/qr-code";
import { UserText } from "@/components/ui/user-text";
import { WalletGate } from "@/components/wallet/wallet-gate";
import { callSite } from "@/lib/browser/api";
import { useWork } from "@/lib/browser/use-account-api";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { useSigner } from "@/lib/browser/wallet/use-signer";
import {
  type Approval,
  type ApprovalRequest,
  type DecidedIntent,
  intentHash,
  reasonWords,
  reviewTypedData,
} from "@/lib/core/agents/intent";
import { toolFacts } from "@/lib/core/agents/tool-call";
import { formatTime, shorten } from "@/lib/core/text/format";
import { DecisionBadge, IntentFacts } from "./intent-facts";
import { ToolArguments, ToolChanged } from "./tool-arguments";

export function ApprovalView({ first }: { first: ApprovalRequest }): ReactNode {
  const query = useQuery({
    queryKey: ["account", "approval", first.id],
    queryFn: () => callSite<ApprovalRequest>(`/approvals/${first.id}`),
    initialData: first,
    refetchInterval: ({ state }) => state.data?.decision === "APPROVAL_REQUIRED" && 2_000,
  });
  return (
    <Loaded query={query}>
      {(asked) => asked.approval && <Request asked={asked} approval={asked.approval} />}
    </Loaded>
  );
}

function Request({ asked, approval }: { asked: ApprovalRequest; approval: Approval }): ReactNode {
  const { argumentsHash } = toolFacts(asked.intent);
  const waiting = asked.decision === "APPROVAL_REQUIRED";
  return (
    <div className="space-y-6">
      <PageHeader
        eyebrow="Approval"
        title={waiting ? "An agent asks for your approval" : reasonWords[asked.reason]}
      >
        {waiting
          ? `It waits until ${formatTime(approval.expiresAt)}. An approval is good for this one request only.`
          : "This request is closed."}
      </PageHeader>
      {asked.toolChanged && <ToolChanged />}
      <Card title="What is asked" aside={<DecisionBadge decision={asked.decision} />}>
        <Details>
          <IntentFacts intent={asked.intent} />
          <Detail label="Asked by">
            The key “<UserText>{asked.keyName}</UserText>” of <Copyable value={asked.account} label="owner" />
          </Detail>
          <Detail label="Its hash">
            <Copyable value={intentHash(asked.intent)} label="hash" />
          </Detail>
        </Details>
      </Card>
      {argumentsHash && <ToolArguments json={asked.arguments} hash={argumentsHash} />}
      {asked.intent.detailsHash && <PrivateDetails asked={asked} />}
      <Card title="Reviewers">
        <div className="space-y-4">
          {approval.requirements.map(({ reviewers, threshold }, at) => (
            <div key={at}>
              <p className="font-medium">
                {threshold} of {reviewers.length} must approve
              </p>
              <ul className="text-sm text-muted">
                {reviewers.map((reviewer) => (
                  <li key={reviewer} title={reviewer}>
                    <span className="font-mono">{shorten(reviewer)}</span>{" "}
                    {saidBy(approval, reviewer) ?? "has not answered"}
                  </li>
                ))}
              </ul>
            </div>
          ))}
          {waiting && (
            <WalletGate>
              <Review asked={asked} approval={approval} />
            </WalletGate>
          )}
        </div>
      </Card>
      {waiting && asked.approvalUrl && (
        <Card title="Pass it to a reviewer" className="space-y-4">
          <QrCode link={asked.approvalUrl} />
          <Copyable value={asked.approvalUrl} label="link" />
        </Card>
      )}
    </div>
  );
}

function saidBy({ reviews }: Approval, address?: string): string | undefined {
  const verdict = reviews.find(({ reviewer }) => reviewer === address)?.verdict;
  return verdict && (verdict === "approve" ? "approved" : "rejected");
}

function Review({ asked, approval }: { asked: DecidedIntent; approval: Approval }): ReactNode {
  const { address: reviewer } = useAccount();
  const [{ chainId }, signer] = [useSiteConfig(), useSigner()];
  const review = useWork(async (verdict: "approve" | "reject") => {
    const signature = await signer.signTypedData(reviewTypedData(chainId, asked, verdict));
    await callSite(`/approvals/${asked.id}/reviews`, {
      method: "POST",
      body: { reviewer, verdict, signature },
    });
  });
  if (!approval.requirements.some(({ reviewers }) => reviewer && reviewers.includes(reviewer)))
    return (
      <Notice tone="warning" className="w-full">
        This wallet is not a reviewer of this request.
      </Notice>
    );
  const approved = saidBy(approval, reviewer) !== undefined;
  return (
    <div className="w-full space-y-3">
      {approved && <Notice tone="success">You have approved. It waits for the others.</Notice>}
      <div className="grid gap-2 sm:flex">
        {!approved && (
          <Button busy={review.isPending} onClick={() => review.mutate("approve")}>
            Approve
          </Button>
        )}
        <Button variant="secondary" disabled={review.isPending} onClick={() => review.mutate("reject")}>
          Reject
        </Button>
      </div>
      <Problem error={review.error} />
    </div>
  );
}
