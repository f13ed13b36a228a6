import { forEachPaced } from "../timing/pace";
import { type Cell, isBlank, listLines, type Row, textOf } from "./cells";
import { faultInText } from "./faults";
import { keyOf } from "./header";
import type { Table } from "./read-table";
import { isTotalsRow, type UsedColumn } from "./totals";

const UNIT = new RegExp(
  `^(?:[([].{1,40}[)\\]]|(?:in )?(?:${[
    "[%‰€$£¥#]|°[CF]|[mk]?g|[cmk]?m[²³]?|m?l|lbs?|h|hrs?|hours|min|minutes|sec|days|weeks|months|years|EUR|USD|GBP|CHF",
    "percent|points?|pts|marks|credits|ects|units?|text|string|integer|number|date|id|no\\.|required|optional",
    "[dmyjta]{2,4}(?:[-./][dmyjta]{2,4}){2}|hh?:mm(?::ss)?|out of \\d+",
  ].join("|")}))$`,
  "i",
);
const LOOKAHEAD = 20;
const MAYBE_TOTALS =
  "This looks like a totals row. Delete it or, if it is a record, put another column first and enter its values without a sum.";
const MAYBE_HEADER =
  "This looks like a row of units, or a second row of the header. Delete it or, if it is a record, move it down.";

/** The rows that are records. Totals and units are left out with a note, and a row that may be either gets a doubt. */
export async function recordRows({ header, rows, notes }: Table, columns: UsedColumn[]): Promise<Row[]> {
  const kept: Row[] = [];
  const totals: Row[] = [];
  const keys = header.names.map(keyOf);
  // A table that was pasted together repeats its header, and so does a header that is merged down.
  const repeatsHeader = ({ cells }: Row): boolean =>
    columns.every(({ at }) => keyOf(textOf(cells[at])) === keys[at]);
  let isFirst = true;

  await forEachPaced(rows.length, (index) => {
    const row = rows[index] as Row;
    if (row.cells.every(isDash) || holdsOnlyUnusedFaults(row, columns)) return;
    if (
      repeatsHeader(row) &&
      (columns.length > 1 || row.cells.every((cell, at) => keyOf(textOf(cell)) === keys[at]))
    )
      return;
    const isUnits = isFirst && index < rows.length - 1 && isUnitsRow(row, keys);
    if (isUnits) notes.push(`Line ${row.line} was left out, as a row of units.`);
    const continues =
      isFirst && !isUnits && continuesHeader(row, rows.slice(index + 1, index + LOOKAHEAD), columns, keys);
    isFirst = false;
    if (isUnits) return;
    const isTotals = isTotalsRow(row, kept, columns, index === rows.length - 1);
    if (isTotals === true) return void totals.push(row);
    if (isTotals || continues) row.doubt = isTotals ? MAYBE_TOTALS : MAYBE_HEADER;
    kept.push(row);
  });
  if (totals.length > 0)
    notes.push(`Left out as totals: ${totals.length > 1 ? "lines" : "line"} ${listLines(totals)}.`);
  return kept;
}

const isDash = (cell: string | Cell): boolean => isBlank(cell) || /^\s*[-–—]+\s*$/.test(textOf(cell));

/** A formula that is filled down beyond the table's end. */
function holdsOnlyUnusedFaults({ cells }: Row, columns: UsedColumn[]): boolean {
  return (
    columns.every(({ at }) => isBlank(cells[at])) &&
    cells.every((cell) => isBlank(cell) || (typeof cell === "string" ? faultInText(cell) : cell.fault))
  );
}

function isUnitsRow({ cells }: Row, keys: string[]): boolean {
  const texts = cells
    .map((cell) => textOf(cell).trim())
    .filter((text, at) => !/^[-–—]?$/.test(text) && keyOf(text) !== keys[at]);
  // An amount in brackets is a negative one.
  return (
    texts.length > 0 &&
    texts.every((text) => UNIT.test(text) && !/^\([^\p{L}–-]*\d[^\p{L}–-]*\)$/u.test(text))
  );
}

/** The first row has only words where those below have digits, or shares a merged cell with the header. */
function continuesHeader({ cells }: Row, below: Row[], columns: UsedColumn[], keys: string[]): boolean {
  const isHeaderCell = ({ at }: UsedColumn): boolean =>
    typeof cells[at] === "object" && Boolean(cells[at].merged) && keyOf(cells[at].text) === keys[at];
  if (columns.some(isHeaderCell)) return true;
  if (below.length === 0 || cells.some((cell) => /\d/.test(textOf(cell)))) return false;
  const odd = columns.filter(({ at }) => {
    const isWord = textOf(cells[at]).trim() !== "" && !faultInText(textOf(cells[at]));
    return isWord && below.every((row) => /\d/.test(textOf(row.cells[at])));
  });
  const isUnit = ({ at }: UsedColumn): boolean => UNIT.test(textOf(cells[at]).trim());
  return odd.length > 1 || odd.some((column) => isUnit(column) || (column.mandatory && below.length > 1));
}
