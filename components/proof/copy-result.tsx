import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import type { ComparedCopy } from "@/lib/browser/compare-copy";
import type { Proof } from "@/lib/core/proofs/proof";

export function CopyResult({
  proof,
  copy,
  name,
}: {
  proof: Proof;
  copy: ComparedCopy;
  name: string;
}): ReactNode {
  const { comparison, note, hash, around } = copy;
  const file = <UserText>{name}</UserText>;
  if (comparison === "none") return null;
  if (comparison === "mismatch") {
    return (
      <p>
        “{file}” has another hash.{" "}
        {note ?? "One changed byte is enough, so saving or exporting a file again can cause this."}
      </p>
    );
  }
  return (
    <p>
      <span className="font-medium">This is the {note ? "text" : "file"} that was certified.</span>{" "}
      {note ?? <>“{file}” matches byte for byte.</>}{" "}
      {around && proof.existedAt && (
        <a href={`/api/v1/proofs/${proof.id}/certificate.pdf?hash=${hash}`} download className="link">
          Get a certificate that names its hash
        </a>
      )}
    </p>
  );
}

type EvidenceNoticeProps = { name: string } & NonNullable<ComparedCopy["evidence"]>;

export function EvidenceNotice({ name, kind, ofAnother }: EvidenceNoticeProps): ReactNode {
  return (
    <Notice tone="warning" title={`That is a ${kind}, and not the file. Drop the file itself.`}>
      “<UserText>{name}</UserText>”{" "}
      {ofAnother ? "is about something else than this proof." : "was not checked."}{" "}
      {kind === "certificate" &&
        "Its print was not checked: go by the hash, time and issuer on the proof’s page. "}
      <AppLink href={kind === "disclosure" ? "/disclosure" : "/verify"} className="link">
        Check the {kind}
      </AppLink>
    </Notice>
  );
}
