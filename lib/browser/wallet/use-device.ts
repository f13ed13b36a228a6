import { useMemo } from "react";
import { useAccount } from "wagmi";
import type { DeviceKeys } from "@/lib/core/messages/device";
import { Messenger } from "@/lib/sdk/messages/messenger";
import { api } from "../api";
import { readSaved, writeSaved } from "../saved";
import { createStore, useStore } from "../store";
import { useSiteConfig } from "./site-config";

const SAVED_AS = "devices";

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

/** This browser as a device of the connected wallet, if it has keys for it. */
export function useMessenger(): Messenger | undefined {
  const { address = "" } = useAccount();
  const { rpcUrl } = useSiteConfig();
  const keys = useStore(devices)[address];
  return useMemo(() => keys && new Messenger(api, keys, rpcUrl), [keys, rpcUrl]);
}
