import type { ReactNode } from "react";
import { Icon, type IconName } from "./icon";
import { type Tone, TONES } from "./tone";

interface BadgeProps {
  tone?: Tone;
  icon?: IconName;
  children: ReactNode;
}

export function Badge({ tone = "neutral", icon, children }: BadgeProps): ReactNode {
  const look = TONES[tone];
  return (
    <span
      className={`inline-flex items-center gap-1.5 rounded-full border py-0.5 pr-2.5 pl-1.5 text-sm font-medium whitespace-nowrap ${look.fill} ${look.text}`}
    >
      <Icon name={icon ?? look.icon} className="size-4" />
      {children}
    </span>
  );
}
