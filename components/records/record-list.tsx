import type { ReactNode } from "react";
import { nameOf, whenOf } from "@/components/proof/proof-words";
import { VerdictBadge } from "@/components/proof/verdict-badge";
import { AppLink } from "@/components/ui/app-link";
import { Paged } from "@/components/ui/paged";
import { UserText } from "@/components/ui/user-text";
import type { RecordProof } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";

export function RecordList(): ReactNode {
  return (
    <Paged<RecordProof> path="/records" empty="You have created no record yet.">
      {(items) => (
        <ul aria-label="Records" className="divide-y divide-line">
          {items.map((record) => (
            <li key={record.id} className="grid grid-cols-[1fr_auto] items-start gap-x-4 gap-y-1 py-3">
              <AppLink href={proofPath(record.id)} className="link line-clamp-2 min-w-0">
                <UserText>{[record.title, ...Object.values(record.fields).slice(0, 3)].join(" · ")}</UserText>
              </AppLink>
              <VerdictBadge verdict={record.verdict} />
              <p className="text-sm text-muted">
                {nameOf(record)} {whenOf(record)}
              </p>
              {!record.revocation && (
                <AppLink href={`${proofPath(record.id)}/revoke`} className="link justify-self-end text-sm">
                  Revoke
                </AppLink>
              )}
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}
