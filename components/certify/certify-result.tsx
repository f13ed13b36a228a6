import { type ReactNode, useMemo } from "react";
import { hasFailed, type Journey } from "@/components/publishing/journey";
import { Timeline } from "@/components/publishing/timeline";
import { UploadPanel } from "@/components/publishing/upload-panel";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { uploads } from "@/lib/browser/publishing/uploads";
import { useStore } from "@/lib/browser/store";
import { useLiveProofs } from "@/lib/browser/use-live-proofs";
import { isSealstoneError, messageOf } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { managePath } from "@/lib/core/values/proof-reference";
import type { MintedToken } from "./minted-tokens";
import { ProofLinks } from "./proof-links";
import { ShareProof } from "./share-proof";

function isSettled({ publication: { state } }: Proof): boolean {
  return state !== "paid" && state !== "pending";
}

export function CertifyResult({ tokens }: { tokens: MintedToken[] }): ReactNode {
  const only = tokens.length === 1 ? tokens[0] : undefined;
  const followed = useMemo(
    () => tokens.filter((token) => token.publish || only).map(({ id }) => id),
    [tokens, only],
  );
  const { proofs, error } = useLiveProofs(followed, isSettled);
  const uploadsById = useStore(uploads);

  const published = tokens
    .filter((token) => token.publish)
    .map((token): MintedToken & Journey => ({
      ...token,
      state: proofs.get(token.id)?.publication.state,
      upload: uploadsById.get(token.id),
    }));
  const failed = published.filter(hasFailed);
  // Without an answer from the server, a token that is long published would look as if it lacked its file.
  const awaited = published.filter(({ state, upload }) => (state ? state === "paid" : upload));

  return (
    <>
      {error !== undefined && !isSealstoneError(error, "ProofNotFound") && (
        <Notice tone="warning" title="Your proof is safe on the chain">
          {messageOf(error)}
        </Notice>
      )}
      {published.length > 0 && (
        <Card title="Publishing">
          <div className="space-y-5">
            <Timeline journeys={published} />
            <UploadPanel proofs={awaited} />
            {failed[0] && (
              <Notice tone="danger" title={`Not published: ${plural(failed.length, "file")}`}>
                The proof itself stands.{" "}
                <AppLink className="link" href={managePath(failed[0].id)}>
                  See what happened to proof {failed[0].id}
                </AppLink>
              </Notice>
            )}
          </div>
        </Card>
      )}
      {only ? <ShareProof token={only} proof={proofs.get(only.id)} /> : <ProofLinks tokens={tokens} />}
    </>
  );
}
