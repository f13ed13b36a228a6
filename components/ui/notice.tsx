import type { ReactNode } from "react";
import { Icon, type IconName } from "./icon";
import { type Tone, TONES } from "./tone";

interface NoticeProps {
  tone?: Tone;
  icon?: IconName;
  title?: ReactNode;
  className?: string;
  children?: ReactNode;
}

/** A message that screen readers announce when it appears. */
export function Notice({ tone = "info", icon, title, className = "", children }: NoticeProps): ReactNode {
  const look = TONES[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={`flex gap-3 rounded-md border p-3.5 text-sm ${look.fill} ${className}`}
    >
      <Icon name={icon ?? look.icon} className={`size-5 ${look.text}`} />
      <div className="min-w-0 grow space-y-1">
        {title && <p className={`font-semibold ${look.text}`}>{title}</p>}
        {children && <div>{children}</div>}
      </div>
    </div>
  );
}
