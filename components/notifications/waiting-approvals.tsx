import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { approvalPath } from "@/lib/core/agents/intent";
import type { NotificationSettings } from "@/lib/core/notifications/notification";
import { formatTime } from "@/lib/core/text/format";

export function WaitingApprovals({ waiting }: Pick<NotificationSettings, "waiting">): ReactNode {
  if (waiting.length === 0) return null;
  return (
    <div>
      <h3 className="font-semibold">Approvals that wait</h3>
      <ul className="max-h-80 divide-y divide-line overflow-y-auto">
        {waiting.map(({ id, owner, known, expiresAt }) => (
          <li key={id} className="py-2">
            <AppLink href={approvalPath(id)} className="link">
              Open until {formatTime(expiresAt)}
            </AppLink>
            <p className="text-sm wrap-anywhere text-muted">
              From <span className="font-mono">{owner}</span>
              {!known && ", who is new to you"}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}
