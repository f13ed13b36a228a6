import type { IconName } from "@/components/ui/icon";
import type { Tone } from "@/components/ui/tone";
import type { ShownVerdict } from "@/lib/core/verdicts/verdict-sentence";

export const verdictLooks: Record<ShownVerdict, { tone: Tone; icon: IconName }> = {
  verified: { tone: "success", icon: "check-circle" },
  stands: { tone: "neutral", icon: "info" },
  pending: { tone: "info", icon: "clock" },
  revoked: { tone: "danger", icon: "cross-circle" },
  superseded: { tone: "warning", icon: "warning" },
  expired: { tone: "warning", icon: "clock" },
  deleted: { tone: "warning", icon: "minus-circle" },
  mismatch: { tone: "danger", icon: "cross-circle" },
  "not-found": { tone: "neutral", icon: "minus-circle" },
  unknown: { tone: "warning", icon: "question" },
};
