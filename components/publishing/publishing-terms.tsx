import type { ReactNode } from "react";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { formatBytes } from "@/lib/core/text/format";

/** What someone must know about publishing before they pay for it. */
export function PublishingTerms(): ReactNode {
  const { limits, gatewayIsLocal } = useSiteConfig();
  return (
    <>
      A published file is stored on Arweave, where it is public and permanent: anyone can download it, and
      nobody can take it down. This site uploads files of up to {formatBytes(limits.uploadBytes)}.
      {gatewayIsLocal && (
        <strong className="font-medium text-ink">
          {" "}
          Here a local stand-in takes the place of Arweave, and it is not permanent.
        </strong>
      )}
    </>
  );
}
