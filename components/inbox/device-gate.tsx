import { type FormEvent, type ReactNode } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DropZone } from "@/components/ui/drop-zone";
import { Input } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { api } from "@/lib/browser/api";
import { useList, useWork } from "@/lib/browser/use-account-api";
import { keepDevice, noteBackup, useMessenger } from "@/lib/browser/wallet/use-device";
import { useSigner } from "@/lib/browser/wallet/use-signer";
import { type Device, type DeviceKeys, parseDeviceKeys } from "@/lib/core/messages/device";
import { decodeText } from "@/lib/core/text/decode";
import { createDevice } from "@/lib/sdk/messages/devices";
import type { Messenger } from "@/lib/sdk/messages/messenger";
import { BackupNotice } from "./backup-notice";

const MAX_BACKUP_BYTES = 64 * 1024;

/** Shows its children once this browser is a device of the signed-in wallet. Until then it offers to make it one. */
export function DeviceGate({ children }: { children: (messenger: Messenger) => ReactNode }): ReactNode {
  const messenger = useMessenger();
  const { address = "" } = useAccount();
  const signer = useSigner();
  const devices = useList<Device>("/devices");
  const setUp = useWork(async (source: string | File) =>
    keepDevice(
      typeof source === "string"
        ? await createDevice(api, { ...signer, address }, source)
        : await readBackup(source, address),
    ),
  );
  const isKnown = devices.data?.items.some(({ id, revokedAt }) => id === messenger?.keys.id && !revokedAt);
  const isRevoked = messenger && devices.data && !isKnown && !(setUp.isSuccess && devices.isFetching);

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    setUp.mutate(`${new FormData(event.currentTarget).get("name")}`);
  }

  return (
    <>
      {setUp.data === false && (
        <Notice tone="warning">
          This browser cannot store its keys, and forgets them with this page. Save them now.
        </Notice>
      )}
      {messenger && <BackupNotice keys={messenger.keys} />}
      {(!messenger || isRevoked) && (
        <Card title={isRevoked ? "This device is revoked" : "Set up this device"}>
          <form onSubmit={onSubmit} className="space-y-4">
            <p className="text-muted">
              {isRevoked
                ? "It gets nothing new. New keys replace the old ones here, so save their backup first if you need what was sent to them."
                : "Messages are encrypted for your devices. This browser makes its own keys, which never leave it, and your wallet signs the public one."}
            </p>
            <Input name="name" label="Its name" defaultValue="This browser" required maxLength={100} />
            <Button type="submit" busy={setUp.isPending}>
              Set up this device
            </Button>
            <Fold label="Or restore a backup">
              <DropZone compact title="Drop the device’s backup" onFiles={([file]) => setUp.mutate(file)} />
            </Fold>
            <Problem error={setUp.error} />
          </form>
        </Card>
      )}
      {messenger && children(messenger)}
    </>
  );
}

async function readBackup(file: File, address: string): Promise<DeviceKeys> {
  const keys = parseDeviceKeys(
    decodeText(new Uint8Array(await file.slice(0, MAX_BACKUP_BYTES).arrayBuffer()), file.name),
  );
  if (keys.owner !== address)
    throw new Error(`This device belongs to ${keys.owner}. Connect that wallet first.`);
  noteBackup(keys);
  return keys;
}
