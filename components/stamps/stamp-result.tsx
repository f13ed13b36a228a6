import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { EvidenceLinks } from "@/components/proof/evidence-card";
import { ProofVerdict } from "@/components/proof/proof-verdict";
import { ShareCard } from "@/components/proof/share-card";
import { VerdictBadge } from "@/components/proof/verdict-badge";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { api } from "@/lib/browser/api";
import type { MadeStamp } from "@/lib/browser/kept/stamp-and-keep";
import { saveFile } from "@/lib/browser/save-file";
import { useLeaveWarning } from "@/lib/browser/use-leave-warning";
import { useLiveProofs } from "@/lib/browser/use-live-proofs";
import type { Proof } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { NamedCertificateButton } from "./named-certificate-button";
import { SaveEvidence } from "./save-evidence";
import { secretsFile } from "./secrets-file";

const MAX_SHOWN = 10;

const isFinal = (proof: Proof): boolean => proof.final;

export function StampResult({ stamps }: { stamps: MadeStamp[] }): ReactNode {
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
            {only.existedAt && (
              <NamedCertificateButton id={only.id} file={stamps[0]?.file ?? ""}>
                Certificate with the file’s name
              </NamedCertificateButton>
            )}
          </div>
        </ProofVerdict>
      )}
      <Secrets stamps={stamps} />
      {only && <ShareCard proof={only} />}
      {stamps.length > 1 && (
        <Card title="Stamps">
          <SaveEvidence proofs={stamps} />
          <ol className="mt-4 divide-y divide-line">
            {shown.map(({ id, file, revoked }) => (
              <li key={id} className="flex items-center justify-between gap-4 py-2">
                <ProofLink id={id}>
                  <UserText>{file}</UserText>
                </ProofLink>
                <VerdictBadge verdict={proofs.get(id)?.verdict ?? (revoked ? "revoked" : "pending")} />
              </li>
            ))}
          </ol>
          {stamps.length > MAX_SHOWN && <p className="mt-3 text-sm text-muted">My proofs lists them all.</p>}
        </Card>
      )}
    </>
  );
}

/** It opens a new tab, because this page is not shown again. */
function ProofLink({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <a href={proofPath(id)} target="_blank" className="link min-w-0 font-medium">
      {children}
    </a>
  );
}

function Secrets({ stamps }: { stamps: MadeStamp[] }): ReactNode {
  const [saved, setSaved] = useState<MadeStamp[]>();
  const [first, ...others] = stamps;
  const isKept = stamps.every(({ kept }) => kept);
  useLeaveWarning(!isKept && saved !== stamps);

  function save(): void {
    saveFile(secretsFile(stamps));
    setSaved(stamps);
  }

  const noun = others.length > 0 ? "secrets" : "secret";
  return (
    <Card title={`Keep your ${noun}`}>
      <div className="space-y-3">
        <p className="text-muted">
          The secret revokes the stamp, and nothing else can unless you were signed in. The service does not
          keep it.
        </p>
        {isKept ? (
          <p className="text-muted">
            This browser does, under{" "}
            <AppLink href="/proofs" className="link">
              My proofs
            </AppLink>
            . Browsers can lose what they store, so download a backup now.
          </p>
        ) : (
          <Notice tone="warning" title={`This browser could not keep the ${noun}`}>
            Its storage is blocked or full. Download the {noun} before you leave this page.
          </Notice>
        )}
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
