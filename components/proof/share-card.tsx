import Image from "next/image";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import type { Proof } from "@/lib/core/proof";

export function ShareCard({ proof: { id, url } }: { proof: Proof }): ReactNode {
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
        </div>
      </div>
    </Card>
  );
}
