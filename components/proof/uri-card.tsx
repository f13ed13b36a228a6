import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Copyable, Detail, Details } from "@/components/ui/details";
import { UserText } from "@/components/ui/user-text";
import type { Proof } from "@/lib/core/proofs/proof";
import { hashOfText, linkOf, openable } from "@/lib/core/tokens/uri";

export function UriCard({
  proof: { uri, uriHash },
  gatewayUrl,
}: {
  proof: Proof;
  gatewayUrl: string;
}): ReactNode {
  if (!uri && !uriHash) return null;
  const link = linkOf(uri);
  return (
    <Card title="Attached by the issuer">
      <Details>
        {link && (
          <Detail label="Link">
            <Copyable value={link} label="attached link">
              <a href={openable(link, gatewayUrl)} rel="noreferrer nofollow ugc" className="link">
                {link}
              </a>
            </Copyable>
            <p className="mt-1 text-sm text-muted">This site has not checked where it leads.</p>
          </Detail>
        )}
        {uri && !link && (
          <Detail label="Text">
            <div className="flex items-start justify-between gap-2">
              <p className="min-w-0 font-mono text-sm">
                <UserText>{uri}</UserText>
              </p>
              <CopyButton value={uri} label="attached text" />
            </div>
          </Detail>
        )}
        {uriHash && (
          <Detail label="Its hash">
            <Copyable value={uriHash} label="attached hash" />
            <p className="mt-1 text-sm text-muted">
              {uriHash === hashOfText(uri)
                ? `This is the SHA-256 hash of the ${link ? "link itself, not of what it leads to" : "text above"}.`
                : "The issuer gave this hash. Nobody has checked it."}
            </p>
          </Detail>
        )}
      </Details>
    </Card>
  );
}
