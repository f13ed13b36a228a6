import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/details";

interface ExplorerValueProps {
  kind: "address" | "tx" | "block";
  value: string;
  label: string;
  explorerUrl: string | null;
}

/** A value to copy, which links to the block explorer where the chain has one. */
export function ExplorerValue({ kind, value, label, explorerUrl }: ExplorerValueProps): ReactNode {
  return (
    <Copyable value={value} label={label}>
      {explorerUrl ? (
        <a href={`${explorerUrl}/${kind}/${value}`} rel="noreferrer" className="link">
          {value}
        </a>
      ) : undefined}
    </Copyable>
  );
}
