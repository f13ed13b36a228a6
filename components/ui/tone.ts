import type { IconName } from "./icon";

export type Tone = "neutral" | "info" | "success" | "warning" | "danger";

/** Each tone has a shape of its own, so that no state rests on colour alone. */
export const TONES: Record<Tone, { icon: IconName; text: string; fill: string }> = {
  neutral: { icon: "minus-circle", text: "text-muted", fill: "border-line bg-sunken" },
  info: { icon: "info", text: "text-accent", fill: "border-accent/25 bg-accent-soft" },
  success: { icon: "check-circle", text: "text-success", fill: "border-success/25 bg-success-soft" },
  warning: { icon: "warning", text: "text-warning", fill: "border-warning/25 bg-warning-soft" },
  danger: { icon: "cross-circle", text: "text-danger", fill: "border-danger/25 bg-danger-soft" },
};
