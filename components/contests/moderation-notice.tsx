import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import type { Proof } from "@/lib/core/proofs/proof";

export function ModerationNotice({ proof: { moderation } }: { proof: Proof }): ReactNode {
  return (
    <>
      {moderation.note && (
        <Notice tone="warning" title="A note from this site’s admin">
          <UserText>{moderation.note}</UserText>
        </Notice>
      )}
      {moderation.hidden && (
        <Notice tone="neutral" title="This proof’s text and file link are hidden on this site">
          An admin hid them after a contest. The verdict and what the chain recorded are unchanged.
        </Notice>
      )}
    </>
  );
}
