"use client";

import { type ReactNode, useMemo } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { UserText } from "@/components/ui/user-text";
import { useLiveProofs } from "@/lib/browser/use-live-proofs";
import { messageOf } from "@/lib/core/errors";
import { proofPath } from "@/lib/core/values/proof-reference";
import { ManageToken } from "./manage-token";

const never = (): boolean => false;

export function ManageProof({ id }: { id: string }): ReactNode {
  const ids = useMemo(() => [id], [id]);
  const { proofs, error, refresh } = useLiveProofs(ids, never);
  const proof = proofs.get(id);
  return (
    <>
      <PageHeader eyebrow={`Manage proof ${id}`} title={<UserText>{proof?.title || `Proof ${id}`}</UserText>}>
        <AppLink className="link text-base" href={proofPath(id)}>
          Open the public page
        </AppLink>
      </PageHeader>
      <div className="space-y-4">
        {error !== undefined && <Notice tone="warning">{messageOf(error)}</Notice>}
        {!proof && error === undefined && <Notice icon="spinner">Loading the proof</Notice>}
        {proof && <ManageToken proof={proof} onChange={refresh} />}
      </div>
    </>
  );
}
