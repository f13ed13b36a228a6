import { useMemo } from "react";
import { useAccount } from "wagmi";
import type { DeviceKeys } from "@/lib/core/messages/device";
import { Messenger } from "@/lib/sdk/messages/messenger";
import { api } from "../api";
import { saveJson } from "../save-file";
import { readSaved, writeSaved } from "../saved";
import { createStore, useStore } from "../store";
import { useSiteConfig } from "./site-config";

const SAVED_AS = "devices";
const BACKUPS_SAVED_AS = "device-backups";

type ByOwner = Record<string, DeviceKeys>;

const read = (): ByOwner => readSaved<ByOwner>("localStorage", SAVED_AS) ?? {};
const devices = createStore<ByOwner>({}, read());

/** False if the browser's storage is blocked or full, and the keys last only as long as the page. */
export function keepDevice(keys: DeviceKeys): boolean {
  // Read again, because another tab may have added the keys of another wallet.
  const all = { ...devices.get(), ...read(), [keys.owner]: keys };
  devices.set(all);
  writeSaved("localStorage", SAVED_AS, all);
  return read()[keys.owner]?.id === keys.id;
}

const readBackups = (): string[] => readSaved<string[]>("localStorage", BACKUPS_SAVED_AS) ?? [];
const backups = createStore<string[]>([], readBackups());

export function noteBackup({ id }: DeviceKeys): void {
  backups.set([...new Set([...backups.get(), ...readBackups(), id])]);
  writeSaved("localStorage", BACKUPS_SAVED_AS, backups.get());
}

export function saveBackup(keys: DeviceKeys): void {
  saveJson("sealstone-device.json", keys);
  noteBackup(keys);
}

export function useHasBackup({ id }: DeviceKeys): boolean {
  return useStore(backups).includes(id);
}

/** This browser as a device of the connected wallet, if it has keys for it. */
export function useMessenger(): Messenger | undefined {
  const { address = "" } = useAccount();
  const { rpcUrl } = useSiteConfig();
  const keys = useStore(devices)[address];
  return useMemo(() => keys && new Messenger(api, keys, rpcUrl), [keys, rpcUrl]);
}
