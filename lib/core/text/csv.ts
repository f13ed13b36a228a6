/** Without it, Excel reads UTF-8 as a legacy encoding. */
export const BYTE_ORDER_MARK = "\uFEFF";

// Where the list separator is a semicolon, a spreadsheet ignores our quotes and starts a cell at each of these too.
const CELL_START = /(?<=[;\t\r\n])/;
const INNER_MARK = /[";\t\r\n]/;
const FORMULA = /^[\s"]*[=+\-@＝＋－＠]/;

/** One line of RFC 4180 CSV. An apostrophe goes before whatever a spreadsheet would run as a formula. */
export function csvLine(cells: readonly string[]): string {
  const quoted = (cell: string): string =>
    INNER_MARK.test(cell) || FORMULA.test(cell) ? defuse(cell).replaceAll('"', '""') : cell;
  return `${cells.map((cell) => `"${quoted(cell)}"`).join(",")}\r\n`;
}

function defuse(text: string): string {
  return text
    .split(CELL_START)
    .map((part) => (FORMULA.test(part) ? `'${part}` : part))
    .join("");
}
