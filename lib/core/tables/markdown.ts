import type { Cell, Row, Sheet } from "./cells";
import { type Effort, HEADER_ROWS, MAX_TABLE_ROWS, tooLarge, tooManyRows } from "./limits";

const MAX_LINE = 100_000;
const MAYBE_PROSE = "This line stands apart from the table. Delete it, or join it to the rows above.";
const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  nbsp: " ",
  "#124": "|",
  "#39": "'",
};
/** Code, an escape, a line break, an entity, a link, and emphasis that does not stand inside a word. */
const MARKUP =
  /`([^`]+)`|\\([!-/:-@[-`{-~])|(<br ?\/?>)|&(amp|lt|gt|quot|nbsp|#124|#39);|\[([^[\]]*)\]\([^()]*\)|<((?:https?:|[\w.+-]+@)[^<> ]+)>|(?<![\p{L}\p{N}*_])(\*{1,3}|_{1,3})([^\s*_](?:[^*_]*[^\s*_\\])?)\7(?![\p{L}\p{N}*_])/giu;

/** The line below a header, also as psql and mysql draw it. */
const isRule = (line: string): boolean => /^[\s|:+-]+$/.test(line) && line.includes("-") && /[|+]/.test(line);

export const hasMarkdownTable = (lines: string[]): boolean =>
  lines.some((line, at) => isRule(line) && lines[at - 1]?.includes("|"));

/** Each table of a Markdown text. One goes on until the next begins, so that an empty line loses no row. */
export async function markdownTables(text: string, effort: Effort): Promise<Sheet[]> {
  const tables: Sheet[] = [];
  const lines = text.split("\n", 10 * MAX_TABLE_ROWS);
  if (lines.length === 10 * MAX_TABLE_ROWS) throw tooManyRows();
  let count = 0;
  for (const [at, line] of lines.entries()) {
    const next = lines[at + 1] ?? "";
    if (line.length > MAX_LINE) throw tooLarge(`Line ${at + 1} is too long.`);
    if (!line.includes("|") || isRule(line)) continue;
    const followsRow = lines[at - 1]?.includes("|") || isRule(lines[at - 1] ?? "");
    // Inside a table, what looks like a rule is a border or a row of dashes.
    const isHeader = isRule(next) && (tables.length === 0 || !followsRow);
    if (isHeader) tables.push({ name: `line ${at + 1}`, rows: [] });
    const row: Row = { line: at + 1, cells: cellsOf(line) };
    if (!isHeader && !followsRow && !line.trimStart().startsWith("|")) row.doubt = MAYBE_PROSE;
    if (row.cells.some(Boolean)) tables.at(-1)?.rows.push(row);
    if (++count > MAX_TABLE_ROWS + 2 * HEADER_ROWS) throw tooManyRows();
    if (count % 256 > 0) continue;
    effort.onProgress(at / lines.length);
    await effort.pause();
  }
  return tables;
}

function cellsOf(line: string): (string | Cell)[] {
  const cells = line
    .trim()
    .replace(/^(?:> ?)+(?=\|)/, "")
    .split(/(?<!\\)\|/);
  if (cells[0] === "") cells.shift();
  if (cells.at(-1) === "") cells.pop();
  return cells.map((cell) => {
    const source = cell.trim().replaceAll("\\|", "|");
    const text = rendered(source);
    return text === source ? text : { text, shown: source, why: "Markdown removed" };
  });
}

function rendered(source: string): string {
  return source.replace(MARKUP, (all, code, escaped, lineBreak, entity, link, address, _, emphasized) => {
    if (lineBreak) return "\n";
    if (entity) return ENTITIES[entity] ?? all;
    return code ?? escaped ?? address ?? rendered(link ?? emphasized);
  });
}
