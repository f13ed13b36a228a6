import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Problem } from "@/components/ui/problem";
import { namedCertificate } from "@/lib/browser/archive/named-certificate";
import { saveFile } from "@/lib/browser/save-file";
import { EVIDENCE_ENDINGS } from "@/lib/core/files/skipped-names";

interface NamedCertificateButtonProps {
  id: string;
  file: string;
  children: ReactNode;
}

export function NamedCertificateButton({ id, file, children }: NamedCertificateButtonProps): ReactNode {
  const saving = useMutation({
    async mutationFn() {
      const name = (file.split("/").at(-1) || id) + EVIDENCE_ENDINGS.pdf;
      saveFile(new File([await namedCertificate(id, file)], name, { type: "application/pdf" }));
    },
  });
  return (
    <>
      <button
        type="button"
        className="link py-1 text-left disabled:opacity-55"
        title="The name is added on this device. The site never learns it."
        disabled={saving.isPending}
        onClick={() => saving.mutate()}
      >
        {children}
      </button>
      <Problem error={saving.error} />
    </>
  );
}
