"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Compose } from "./compose";
import { DeviceGate } from "./device-gate";

export function SendProof({ proofId }: { proofId: string }): ReactNode {
  return (
    <DeviceGate>
      {(messenger) => (
        <Card>
          <Compose messenger={messenger} proofId={proofId} />
        </Card>
      )}
    </DeviceGate>
  );
}
