import type { IconName } from "@/components/ui/icon";
import type { Tone } from "@/components/ui/tone";
import type { Verdict } from "@/lib/core/proofs/proof";

export const verdictLooks: Record<Verdict, { tone: Tone; icon: IconName }> = {
  verified: { tone: "success", icon: "check-circle" },
  pending: { tone: "info", icon: "clock" },
  revoked: { tone: "danger", icon: "cross-circle" },
  superseded: { tone: "warning", icon: "warning" },
  expired: { tone: "warning", icon: "clock" },
  deleted: { tone: "warning", icon: "minus-circle" },
  mismatch: { tone: "danger", icon: "cross-circle" },
  "not-found": { tone: "neutral", icon: "minus-circle" },
  unknown: { tone: "warning", icon: "question" },
};
