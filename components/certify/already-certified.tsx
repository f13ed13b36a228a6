import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Icon } from "@/components/ui/icon";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/browser/api";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import type { ExistingProofs } from "@/lib/browser/wallet/use-existing-proofs";
import type { Hex } from "@/lib/core/values/hash";
import { proofPath } from "@/lib/core/values/proof-reference";
import { fileHeadline } from "@/lib/core/verdicts/file-sentence";
import { sideOf } from "@/lib/core/verdicts/file-verdict";

interface AlreadyCertifiedProps {
  files: HashedFile[];
  existing: ExistingProofs;
  onLeaveOut: (hashes: Hex[]) => void;
}

// Nothing is left out unasked: the earlier proof may be a stranger's.
export function AlreadyCertified({
  files,
  existing: { status, ids },
  onLeaveOut,
}: AlreadyCertifiedProps): ReactNode {
  const known = files.map(({ hash }) => hash).filter((hash) => ids.has(hash));
  const firstId = known[0] && ids.get(known[0]);

  const only = files.length === 1 ? files[0]?.hash : undefined;
  // Stamps are not on the chain one by one, so only the site knows of them.
  const earlier = useQuery({
    queryKey: ["earlier", only],
    queryFn: () => api.verify(only ?? ""),
    enabled: only !== undefined,
  }).data;
  const stamp = earlier?.proofs[0];

  if (earlier && stamp && (earlier.disputed || sideOf(earlier.verdict) === "no")) {
    const { label, sentence } = fileHeadline(earlier);
    return (
      <Notice tone="warning" title={`Already certified, and ${label.toLowerCase()}`}>
        {sentence} See{" "}
        <a className="link" href={`/verify?q=${only}`} target="_blank">
          where its issuers stand
        </a>
        . You can still make a proof of your own, dated today. It does not undo another issuer’s word.
      </Notice>
    );
  }
  if (!firstId && stamp && stamp.kind !== "token") {
    return (
      <Notice title="Already stamped">
        See{" "}
        <a className="link" href={proofPath(stamp.id)} target="_blank">
          its {stamp.kind}
        </a>
        . You can still make a proof of your own, dated today.
      </Notice>
    );
  }
  if (status === "failed") {
    return (
      <Notice tone="warning">
        The chain did not answer, so it is unknown whether this is already certified.
      </Notice>
    );
  }
  if (status === "checking" || !firstId) {
    return (
      <p role="status" className="flex items-center gap-2 text-sm text-muted">
        <Icon name={status === "checking" ? "spinner" : "check"} className="size-4" />
        {status === "checking" ? "Looking for earlier proofs" : "Not certified yet"}
      </p>
    );
  }
  if (files.length === 1) {
    return (
      <Notice title="Already certified">
        See <ExistingProofLink id={firstId} />. You can still make a proof of your own, dated today.
      </Notice>
    );
  }
  return (
    <Notice title={`Already certified: ${known.length} of ${files.length}`}>
      You can still make proofs of your own, dated today, or{" "}
      <button type="button" className="link" onClick={() => onLeaveOut(known)}>
        leave those files out
      </button>
      .
    </Notice>
  );
}

/** Opens in a new tab, because leaving the page would lose the chosen files. */
export function ExistingProofLink({ id }: { id: string }): ReactNode {
  return (
    <a className="link" href={proofPath(id)} target="_blank">
      proof {id}
    </a>
  );
}
