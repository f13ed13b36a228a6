import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";

export default function NotFound(): ReactNode {
  return (
    <>
      <PageHeader eyebrow="Not found" title="There is nothing at this address">
        Check the link for a missing or mistyped character. If you have the file, you can look for its proof
        with the file itself.
      </PageHeader>
      <ButtonLink href="/verify">Verify a file</ButtonLink>
    </>
  );
}
