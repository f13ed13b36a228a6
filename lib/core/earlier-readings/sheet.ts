export const MAX_ROWS = 100_000;
export const HEADER_ROWS = 50;

export interface Row {
  line: number;
  cells: string[];
}

export interface Sheet {
  rows: Row[];
  hidden: boolean;
}

/** How many of the schema's fields the best of the first rows names. */
export type Fit = (rows: Row[]) => number;
