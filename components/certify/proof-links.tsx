import type { ReactNode } from "react";
import { SaveEvidence } from "@/components/stamps/save-evidence";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { LongList } from "@/components/ui/long-list";
import { UserText } from "@/components/ui/user-text";
import { saveFile } from "@/lib/browser/save-file";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { plural } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import type { MintedToken } from "./minted-tokens";

export function ProofLinks({ tokens }: { tokens: MintedToken[] }): ReactNode {
  const { url } = useSiteConfig();

  function saveLinks(): void {
    const lines = tokens.map(({ id, title }) => `${url}${proofPath(id)}  ${title.replace(/\s+/g, " ")}\n`);
    saveFile(new File(lines, "proof-links.txt", { type: "text/plain" }));
  }

  return (
    <Card
      title={`${plural(tokens.length, "proof")} minted`}
      aside={
        <Button variant="secondary" size="small" onClick={saveLinks}>
          Save all links
        </Button>
      }
    >
      <div className="mb-4">
        <SaveEvidence proofs={tokens.map(({ id, title, hash }) => ({ id, file: title, hash }))} />
      </div>
      <LongList label="Proofs" items={tokens}>
        {({ id, title }) => (
          <li key={id} className="flex items-center gap-3 py-3">
            <span className="min-w-0 grow">
              <UserText>{title || "Untitled"}</UserText>
            </span>
            <AppLink className="link shrink-0 text-sm" href={proofPath(id)}>
              Proof {id}
            </AppLink>
            <CopyButton value={url + proofPath(id)} label={`link of proof ${id}`} />
          </li>
        )}
      </LongList>
    </Card>
  );
}
