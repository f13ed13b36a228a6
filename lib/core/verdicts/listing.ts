import type { FileVerdict } from "../proofs/proof";
import { MAX_LISTED } from "../values/limits";
import { earliestFirst, type Entry } from "./standing";

/** Which proofs an answer lists: those that show the standings, and then the others, earliest first. */
export function listedIds({ standings }: FileVerdict, entries: Entry[]): { ids: string[]; cut: boolean } {
  const others = entries.toSorted((a, b) => Number(a.deleted) - Number(b.deleted) || earliestFirst(a, b));
  const ids = new Set([...standings.map(({ proofId }) => proofId), ...others.map(({ id }) => id)]);
  return { ids: [...ids].slice(0, MAX_LISTED), cut: ids.size > MAX_LISTED };
}

export function inOrderOf<T extends { id: string }>(ids: string[], items: T[]): T[] {
  return items.toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}
