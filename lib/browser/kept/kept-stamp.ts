import { searchWords, SHORTEST_CODE, withoutCaseAndAccents } from "@/lib/core/text/search";
import type { Hex } from "@/lib/core/values/hash";

/** A stamp as this browser keeps it. It has no `id` until the site has answered. */
export interface KeptStamp {
  file: string;
  hash: Hex;
  secret: string;
  unlisted: boolean;
  keptAt: string;
  id?: string;
  nullifier?: Hex;
  url?: string;
}

/** What a stamp is known by before the site names it. */
export const draftKey = ({ hash, secret }: KeptStamp): string => `${hash} ${secret}`;

export const keyOf = (stamp: KeptStamp): string => stamp.id ?? draftKey(stamp);

/** Those of `incoming` that add something. Nothing that is kept is ever replaced by a backup. */
export function newTo(kept: KeptStamp[], incoming: KeptStamp[]): KeptStamp[] {
  const known = new Set(kept.flatMap((stamp) => [keyOf(stamp), draftKey(stamp)]));
  return incoming
    .toSorted((a, b) => Number(!a.id) - Number(!b.id))
    .filter((stamp) => !known.has(keyOf(stamp)) && known.add(keyOf(stamp)).add(draftKey(stamp)));
}

/** Every word must be in the name, the hash or the id, whatever its case and accents. */
export function searchStamps(stamps: KeptStamp[], query: string): KeptStamp[] {
  const words = searchWords(query);
  if (words.length === 0) return stamps;
  return stamps.filter(({ file, hash, id = "" }) => {
    const name = withoutCaseAndAccents(file);
    const isCode = (word: string): boolean =>
      word.length >= SHORTEST_CODE && [hash, hash.slice(2), id].some((code) => code.startsWith(word));
    return words.every((word) => name.includes(word) || isCode(word));
  });
}
