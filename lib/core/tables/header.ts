import { nameKey } from "../text/name-key";
import { type Row, textOf } from "./cells";
import { HEADER_ROWS } from "./limits";

export interface Header {
  /** The indexes of its first and last row. */
  first: number;
  last: number;
  names: string[];
  /** How many of the wanted names it holds. */
  score: number;
}

/** No field has a longer name, however it is spaced. */
export const keyOf = (name: string): string => (name === "" || name.length > 400 ? "" : nameKey(name));

/** The row that holds most of the wanted names, or two rows that hold more of them together. */
export function findHeader(rows: Row[], wanted: Set<string>): Header {
  const isWanted = (name: string): boolean => wanted.has(keyOf(name));
  const texts = rows.slice(0, HEADER_ROWS).map(({ cells }) => cells.map((cell) => textOf(cell)));
  let best: Header = { first: 0, last: 0, names: texts[0] ?? [], score: 0 };
  function consider(first: number, last: number, names?: string[]): void {
    const score = new Set(names?.filter(isWanted).map(keyOf)).size;
    if (names && score > best.score) best = { first, last, names, score };
  }
  texts.forEach((names, at) => consider(at, at, names));
  texts
    .slice(1)
    .forEach((lower, at) => consider(at, at + 1, stacked(texts[at] as string[], lower, isWanted)));
  return best;
}

/** The columns that hold a wanted name or part of one. However cells are merged, no other can be used. */
export function possibleColumns(rows: Row[], wanted: Set<string>): Set<number> {
  const names = [...wanted].join(" ");
  const isPart = (key: string): boolean => key !== "" && names.includes(key);
  return new Set(
    rows.flatMap(({ cells }) => cells.flatMap((cell, at) => (isPart(keyOf(textOf(cell))) ? at : []))),
  );
}

/** Undefined if the lower row has a value under a field's name, as a record has. */
function stacked(
  upper: string[],
  lower: string[],
  isWanted: (name: string) => boolean,
): string[] | undefined {
  const names: string[] = [];
  let group = "";
  for (let at = 0; at < Math.max(upper.length, lower.length); at++) {
    const [above, below] = [upper[at]?.trim() ?? "", lower[at]?.trim() ?? ""];
    // A group's title stands over the first of its columns.
    group = above || group;
    const name = keyOf(below) && [`${group} ${below}`, `${below} ${group}`, below].find(isWanted);
    if (!name && below && isWanted(above) && !/^[([].*[)\]]$/.test(below)) return undefined;
    names.push(name || above || below);
  }
  return names;
}
