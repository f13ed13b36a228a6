import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { EvidenceLinks } from "@/components/proof/evidence-card";
import { ProofVerdict } from "@/components/proof/proof-verdict";
import { ShareCard } from "@/components/proof/share-card";
import { VerdictBadge } from "@/components/proof/verdict-badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { api } from "@/lib/browser/api";
import { saveFile } from "@/lib/browser/save-file";
import { useLeaveWarning } from "@/lib/browser/use-leave-warning";
import { useLiveProofs } from "@/lib/browser/use-live-proofs";
import type { Proof } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { type NamedStamp, secretsFile } from "./secrets-file";

const MAX_SHOWN = 50;

const isFinal = (proof: Proof): boolean => proof.final;

export function StampResult({ stamps }: { stamps: NamedStamp[] }): ReactNode {
  const shown = useMemo(() => stamps.slice(0, MAX_SHOWN), [stamps]);
  const { proofs } = useLiveProofs(
    useMemo(() => shown.map(({ id }) => id), [shown]),
    isFinal,
  );
  const only = stamps.length === 1 ? proofs.get(stamps[0]?.id ?? "") : undefined;
  // A new stamp of a file that its issuer has revoked is no yes.
  const situation = useQuery({
    queryKey: ["situation", only?.id, only?.verdict],
    queryFn: () => api.getSituation(only?.id ?? ""),
    enabled: only !== undefined,
    placeholderData: keepPreviousData,
  });
  const isKnown = situation.isSuccess && !situation.isPlaceholderData;
  const revoked = stamps.filter((stamp) => stamp.revoked).length;
  return (
    <>
      {revoked > 0 && (
        <Notice tone="danger" title={`Revoked: ${plural(revoked, "stamp")}`}>
          The very same stamp was made before and revoked since. Stamping it again does not bring it back.
        </Notice>
      )}
      {only && (
        <ProofVerdict
          proof={only}
          around={situation.data ?? { standing: null, file: null }}
          comparison={isKnown ? "match" : "none"}
        >
          <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
            <ProofLink id={only.id}>Open the proof</ProofLink>
            {only.existedAt && <EvidenceLinks proof={only} />}
          </div>
        </ProofVerdict>
      )}
      <Secrets stamps={stamps} />
      {only && <ShareCard proof={only} />}
      {stamps.length > 1 && (
        <Card title="Stamps">
          <ol className="divide-y divide-line">
            {shown.map(({ id, file, revoked }) => (
              <li key={id} className="flex items-center justify-between gap-4 py-2">
                <ProofLink id={id}>
                  <UserText>{file}</UserText>
                </ProofLink>
                <VerdictBadge verdict={proofs.get(id)?.verdict ?? (revoked ? "revoked" : "pending")} />
              </li>
            ))}
          </ol>
          {stamps.length > MAX_SHOWN && (
            <p className="mt-3 text-sm text-muted">The download has the links of all the others.</p>
          )}
        </Card>
      )}
    </>
  );
}

/** It opens a new tab, because leaving this page loses the secrets. */
function ProofLink({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <a href={proofPath(id)} target="_blank" className="link min-w-0 font-medium">
      {children}
    </a>
  );
}

function Secrets({ stamps }: { stamps: NamedStamp[] }): ReactNode {
  const [saved, setSaved] = useState<NamedStamp[]>();
  const [first, ...others] = stamps;
  // One secret is there to copy. Many exist only in the download.
  useLeaveWarning(saved !== stamps && others.length > 0);

  function save(): void {
    saveFile(secretsFile(stamps));
    setSaved(stamps);
  }

  const noun = others.length > 0 ? "secrets" : "secret";
  return (
    <Card title={`Keep your ${noun}`}>
      <div className="space-y-3">
        <p className="text-muted">
          The secret revokes the stamp, and nothing else can unless you were signed in. It is shown this once:
          the service does not keep it.
        </p>
        {first && others.length === 0 && (
          <div data-testid="secret" className="rounded-md bg-sunken px-3 py-2.5">
            <Copyable value={first.secret} label="secret" />
          </div>
        )}
        <Button variant="secondary" onClick={save}>
          Download the {noun}
        </Button>
      </div>
    </Card>
  );
}
