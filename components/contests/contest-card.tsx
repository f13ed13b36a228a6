import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Copyable, Detail, Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import type { ContestReview } from "@/lib/core/site/contest";
import { formatTime, shorten } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { DecisionForm } from "./decision-form";
import { OutcomeBadge, OUTCOMES } from "./outcome";

export function ContestCard({ contest }: { contest: ContestReview }): ReactNode {
  const { proof, proofId, contester, reason, createdAt, outcome, decisions } = contest;
  const name = `Proof ${proofId}`;
  const title = proof ? (
    <AppLink href={proofPath(proofId)} className="link">
      {name}
    </AppLink>
  ) : (
    name
  );
  return (
    <Card title={title} aside={<OutcomeBadge outcome={outcome} />}>
      <div className="space-y-5">
        {!proof && (
          <Notice tone="warning">
            The chain dropped this proof in a reorganization. A proof that has this id now is another one, and
            no decision here touches it.
          </Notice>
        )}
        <Details>
          {proof && (
            <Detail label="Title">
              {proof.title ? (
                <UserText>{proof.title}</UserText>
              ) : (
                <span className="text-muted">{proof.moderation.hidden ? "Hidden" : "None"}</span>
              )}
            </Detail>
          )}
          <Detail label="Reason">
            <UserText>{reason}</UserText>
          </Detail>
          <Detail label="Contested by">
            <Copyable value={contester} label="address" />
            <p className="text-sm text-muted">{formatTime(createdAt)}</p>
          </Detail>
          {decisions.length > 0 && (
            <Detail label="Decisions">
              <ol aria-label="Decisions" className="space-y-2">
                {decisions.map(({ id, action, text, admin, decidedAt }) => (
                  <li key={id}>
                    {OUTCOMES[action]}
                    {text && (
                      <>
                        : “<UserText>{text}</UserText>”
                      </>
                    )}
                    <p className="text-sm text-muted">
                      {formatTime(decidedAt)}, by {shorten(admin)}
                    </p>
                  </li>
                ))}
              </ol>
            </Detail>
          )}
        </Details>
        <DecisionForm key={decisions.length} contest={contest} />
      </div>
    </Card>
  );
}
