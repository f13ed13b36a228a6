import { skipToken, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { VerdictBadge } from "@/components/proof/verdict-badge";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { UserText } from "@/components/ui/user-text";
import { api } from "@/lib/browser/api";
import type { KeptStamp } from "@/lib/browser/kept/kept-stamp";
import { isSealstoneError } from "@/lib/core/errors";
import { formatTime, shorten } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { NamedCertificateButton } from "./named-certificate-button";

const PENDING_REFRESH_MS = 5_000;

export function KeptRow({ stamp: { id, file, hash, unlisted } }: { stamp: KeptStamp }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["kept-proof", id],
    queryFn: id ? ({ signal }) => api.getProof(id, { signal }) : skipToken,
    refetchInterval: ({ state }) => state.data?.verdict === "pending" && PENDING_REFRESH_MS,
    retry: false,
  });
  // An edited backup must not put one file's name on another's proof.
  const proof = data?.hash === hash ? data : undefined;
  const isUnknown = data !== proof || isSealstoneError(error, "ProofNotFound");
  const verdict = isUnknown ? "not-found" : error ? "unknown" : proof?.verdict;
  const name = <UserText>{file || `File ${shorten(hash)}`}</UserText>;
  const facts = [proof?.existedAt && formatTime(proof.existedAt), unlisted && "Unlisted"];
  return (
    <li className="py-3">
      <div className="flex items-start justify-between gap-3">
        {id ? (
          <AppLink href={proofPath(id)} className="link line-clamp-2 min-w-0 pb-0.5">
            {name}
          </AppLink>
        ) : (
          <span className="min-w-0">{name}</span>
        )}
        {verdict && <VerdictBadge verdict={verdict} />}
        {!id && <Badge tone="warning">No answer</Badge>}
      </div>
      <div className="flex flex-wrap items-center gap-x-4 text-sm">
        <p className="grow text-muted">{facts.filter(Boolean).join(" · ")}</p>
        {proof?.existedAt && (
          <NamedCertificateButton id={proof.id} file={file}>
            Certificate
          </NamedCertificateButton>
        )}
        {proof && !proof.revocation && (
          <AppLink href={`${proofPath(proof.id)}/revoke`} className="link py-1">
            Revoke
          </AppLink>
        )}
      </div>
    </li>
  );
}
