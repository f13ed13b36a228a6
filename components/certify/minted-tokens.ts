import { readSaved, writeSaved } from "@/lib/browser/saved";
import { createStore } from "@/lib/browser/store";
import type { MintItem } from "@/lib/chain/mint";

export interface MintedToken extends Pick<MintItem, "hash" | "title" | "publish"> {
  id: string;
}

const KEY = "minted";

/** What this tab has just certified. It survives a reload, so that nobody loses links that they paid for. */
export const minted = createStore<MintedToken[]>([], readSaved("sessionStorage", KEY));

minted.subscribe(() => writeSaved("sessionStorage", KEY, minted.get()));
