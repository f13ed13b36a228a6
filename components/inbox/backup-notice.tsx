import { type ReactNode, useEffect } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { askForPersistentStorage } from "@/lib/browser/persistent-storage";
import { saveBackup, useHasBackup } from "@/lib/browser/wallet/use-device";
import type { DeviceKeys } from "@/lib/core/messages/device";

/** Stays until the device's keys exist somewhere else than in this browser. */
export function BackupNotice({ keys }: { keys: DeviceKeys }): ReactNode {
  useEffect(() => void askForPersistentStorage(), [keys.id]);
  if (useHasBackup(keys)) return null;
  return (
    <Notice tone="warning" title="Only this browser has the keys to your messages">
      <p className="mb-3">
        A browser can delete them without asking, and Safari does after seven days without a visit. Save them
        in a file, and keep it as safe as a password.
      </p>
      <Button size="small" onClick={() => saveBackup(keys)}>
        Save the keys
      </Button>
    </Notice>
  );
}
