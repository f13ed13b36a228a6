import { keysIn } from "@/lib/chain/rpc-transport";
import type { WitnessKind } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";

export interface Witness {
  kind: WitnessKind;
  /** It may hold a login or a key. */
  url: string;
  /** The URL without those, so that it can be shown. */
  address: string;
  /** Names it in the database. A new password does not make it a new witness. */
  id: string;
}

export function configuredWitnesses(): Witness[] {
  const { TIME_AUTHORITIES = [], OTS_CALENDARS = [] } = config();
  const all = [
    ...TIME_AUTHORITIES.map((url) => witnessAt("authority", url)),
    ...OTS_CALENDARS.map((url) => witnessAt("calendar", url)),
  ];
  return [...new Map(all.map((witness) => [witness.id, witness])).values()];
}

export function hasWitnesses(): boolean {
  return configuredWitnesses().length > 0;
}

function witnessAt(kind: WitnessKind, url: string): Witness {
  const { origin, pathname } = new URL(url);
  const path = keysIn(origin + pathname).reduce((text, key) => text.replace(key, "…"), pathname);
  const address = origin + path.replace(/\/+$/, "");
  return { kind, url, address, id: `${kind} ${address}` };
}
