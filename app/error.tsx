"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <>
      <PageHeader eyebrow="Error" title="This page could not be shown">
        The fault is on our side, and says nothing about any proof. Proofs live on the chain and are not
        affected.
      </PageHeader>
      <Button onClick={() => location.reload()}>Try again</Button>
      {error.digest && <p className="mt-6 text-sm text-muted">Reference for the operator: {error.digest}</p>}
    </>
  );
}
