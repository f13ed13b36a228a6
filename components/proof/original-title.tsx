import type { ReactNode } from "react";
import { UserText } from "@/components/ui/user-text";
import type { Proof } from "@/lib/core/proofs/proof";

/** Any holder can edit a title, so only the original is the issuer's word. */
export function OriginalTitle({ proof: { title, originalTitle } }: { proof: Proof }): ReactNode {
  if (title === originalTitle) return null;
  return (
    <p className="text-sm">
      A holder edited the title. It was certified{" "}
      {originalTitle ? (
        <>
          as “<UserText>{originalTitle}</UserText>”
        </>
      ) : (
        "without one"
      )}
      .
    </p>
  );
}
