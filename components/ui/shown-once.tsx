import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";

export function ShownOnce({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <Notice tone="success" title={`Copy this ${label} now. It will not be shown again.`}>
      <Copyable value={value} label={label} />
    </Notice>
  );
}
