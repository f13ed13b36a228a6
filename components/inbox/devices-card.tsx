import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useConfirm } from "@/components/ui/confirm";
import { Loaded } from "@/components/ui/loaded";
import { Problem } from "@/components/ui/problem";
import { UserText } from "@/components/ui/user-text";
import { useChange, useList } from "@/lib/browser/use-account-api";
import { saveBackup, useMessenger } from "@/lib/browser/wallet/use-device";
import type { Device } from "@/lib/core/messages/device";
import { formatDay } from "@/lib/core/text/format";

export function DevicesCard(): ReactNode {
  const own = useMessenger()?.keys;
  const change = useChange();
  const { ask, dialog } = useConfirm();
  async function revoke(id: string): Promise<void> {
    const body = "It gets nothing new. Whoever has its keys can still open what was sent to it before.";
    if (await ask({ title: "Revoke this device?", body, action: "Revoke for good" }))
      change.mutate({ path: `/devices/${id}`, method: "DELETE" });
  }
  return (
    <Card title="My devices">
      <div className="space-y-4">
        <Loaded query={useList<Device>("/devices")}>
          {({ items }) => (
            <ul aria-label="Devices" className="divide-y divide-line">
              {items.length === 0 && (
                <li className="text-muted">You have no devices, so nobody can write to you yet.</li>
              )}
              {items.map(({ id, name = "", createdAt, revokedAt }) => (
                <li key={id} className="flex items-center justify-between gap-4 py-2">
                  <p className="min-w-0">
                    <UserText>{name}</UserText>
                    <span className="block text-sm text-muted">
                      Added {formatDay(createdAt)}.{id === own?.id && " You are using it."}
                    </span>
                  </p>
                  {revokedAt ? (
                    <Badge>Revoked</Badge>
                  ) : (
                    <Button variant="secondary" size="small" onClick={() => revoke(id)}>
                      Revoke
                    </Button>
                  )}
                </li>
              ))}
            </ul>
          )}
        </Loaded>
        {own && (
          <p className="text-sm text-muted">
            Clearing this browser’s data loses its keys, and with them your messages.{" "}
            <button type="button" className="link" onClick={() => saveBackup(own)}>
              Save a backup
            </button>
            , and keep it as safe as a password.
          </p>
        )}
        <Problem error={change.error} />
      </div>
      {dialog}
    </Card>
  );
}
