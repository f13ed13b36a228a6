import type { ReactNode } from "react";
import { Icon, type IconName } from "@/components/ui/icon";
import type { Check } from "@/lib/core/proofs/proof";

type Result = Check["result"] | "pending";

const RESULTS: Record<Result, { word: string; icon: IconName; color: string }> = {
  pass: { word: "passed", icon: "check-circle", color: "text-success" },
  fail: { word: "failed", icon: "cross-circle", color: "text-danger" },
  unknown: { word: "unknown", icon: "question", color: "text-warning" },
  pending: { word: "pending", icon: "question", color: "text-warning" },
  skipped: { word: "skipped", icon: "minus-circle", color: "text-muted" },
};

export function CheckList({
  checks,
}: {
  checks: { name: string; result: Result; message: string }[];
}): ReactNode {
  return (
    <ul className="space-y-3 text-sm">
      {checks.map(({ name, result, message }, at) => (
        <li key={at} className="flex gap-2.5">
          <Icon name={RESULTS[result].icon} className={`size-5 ${RESULTS[result].color}`} />
          <p className="min-w-0 wrap-anywhere">
            <span className="font-medium">
              <span className="capitalize">{name}</span>: {RESULTS[result].word}.
            </span>{" "}
            <span className="text-muted">{message}</span>
          </p>
        </li>
      ))}
    </ul>
  );
}
