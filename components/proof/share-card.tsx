import Image from "next/image";
import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import type { Proof } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";

export function ShareCard({ proof: { id, url, kind, existedAt } }: { proof: Proof }): ReactNode {
  return (
    <Card title="Share this proof">
      <div className="flex flex-col gap-4 sm:flex-row sm:items-center sm:gap-6">
        <Image
          src={`/api/v1/proofs/${id}/qr.svg`}
          alt="QR code of this proof’s link"
          width={176}
          height={176}
          unoptimized
          loading="eager"
          className="shrink-0 self-center rounded-md border border-line"
        />
        <div className="min-w-0 grow space-y-2">
          <p className="text-muted">
            Anyone can open the link or scan the code. They need no wallet and no account.
          </p>
          <Copyable value={url} label="link" />
          {kind !== "record" && existedAt && (
            <AppLink
              href={`${proofPath(id)}/send`}
              target="_blank"
              className="link inline-block print:hidden"
            >
              Send the file privately, with this proof
            </AppLink>
          )}
        </div>
      </div>
    </Card>
  );
}
