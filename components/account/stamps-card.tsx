"use client";

import type { ReactNode } from "react";
import { OwnProofs } from "@/components/stamps/own-proofs";
import { Card } from "@/components/ui/card";
import type { StampProof } from "@/lib/core/proofs/proof";
import { shorten } from "@/lib/core/text/format";

export function StampsCard(): ReactNode {
  return (
    <Card title="My stamps">
      <OwnProofs<StampProof>
        path="/account/stamps"
        label="Stamps"
        noun="stamp"
        empty="Stamps that you make while signed in, or with an API key, show here."
        searchBy="hash or link"
        titleOf={({ hash, unlisted }) => `File ${shorten(hash)}${unlisted ? ", unlisted" : ""}`}
      />
    </Card>
  );
}
