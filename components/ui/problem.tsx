import type { ReactNode } from "react";
import { messageOf } from "@/lib/core/errors";
import { Notice } from "./notice";

/** An error's message with its line breaks, or nothing if there is no error. */
export function Problem({ error }: { error: unknown }): ReactNode {
  if (!error) return null;
  return (
    <Notice tone="danger" className="whitespace-pre-line wrap-anywhere">
      {(error as { shortMessage?: string }).shortMessage ?? messageOf(error)}
    </Notice>
  );
}
