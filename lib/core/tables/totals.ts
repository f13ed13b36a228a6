import { isBlank, type Row, textOf } from "./cells";

const WORDS = [
  "(?:grand |sub[- ]?|sous-)?totals?|total général|total general|total geral|totale(?: complessivo)?|totaal|eindtotaal",
  "subtotaal|totalt|i alt|gesamt(?:summe|ergebnis)?|insgesamt|summe|zwischensumme|durchschnitt|mittelwert|average",
  "moyenne|promedio|gemiddelde|razem|ogółem|celkem|spolu|összesen|yhteensä|(?:genel )?toplam|ukupno|jumlah|tổng cộng",
  'итого|всего|общий итог|разом|всього|σύνολο|المجموع|الإجمالي|סה["״]כ|कुल|รวม|合計|合计|総計|总计|總計|小計|小计|平均|합계|총계|소계',
].join("|");
/** Also the names of people, or ordinary values. */
const WEAK_WORDS =
  "sum|suma|summa|soma|som|somme|somma|mean|median|media|média|count|overall|ergebnis|anzahl|計";
const LABEL = new RegExp(`^(?:${WORDS}) ?[:：]?$`, "iu");
/** As in "Total Law" and "Law Total". */
const PHRASE = new RegExp(`^(?:${WORDS})(?![\\p{L}\\p{N}-])|\\s(?:${WORDS}|ergebnis):?$`, "iu");
const WEAK_LABEL = new RegExp(`^(?:${WEAK_WORDS})(?![\\p{L}\\p{N}-])`, "iu");
/** How far up the rows of a subtotal are sought. */
const GROUP_ROWS = 300;
const FIGURE = /^[^\p{L}\d]*(?:[A-Z]{3} )?\d[^\p{L}]*(?: \p{L}{1,3})?$|^[-–—]$/u;

export interface UsedColumn {
  at: number;
  mandatory: boolean;
}

/** Whether a row sums up the rows `above` it. Where a record could look the same, the answer is "maybe". */
export function isTotalsRow(
  row: Row,
  above: Row[],
  columns: UsedColumn[],
  isLast: boolean,
): boolean | "maybe" {
  if (row.isTotals) return true;
  const texts = (): string[] => row.cells.map((cell) => textOf(cell).trim()).filter(Boolean);
  const isOwn = (cell: Row["cells"][number]): boolean =>
    !isBlank(cell) && (typeof cell === "string" || !cell.merged);
  const first = textOf(row.cells.find(isOwn)).trim().slice(0, 100);
  const isLabel = LABEL.test(first);
  const isPhrase = PHRASE.test(first);
  const mayBeLabel = isPhrase || WEAK_LABEL.test(first);
  if (!mayBeLabel && row.sumAt === undefined) return false;

  const others = texts().slice(texts().indexOf(first) + 1);
  const onlyFigures = others.length > 0 && others.every((text) => text.length < 40 && FIGURE.test(text));
  const lacks = ({ at }: UsedColumn): boolean => /^[-–—]?$/.test(textOf(row.cells[at]).trim());
  const lacksMandatory = columns.some((column) => column.mandatory && lacks(column));
  const hasGap =
    lacksMandatory || columns.some((column) => lacks(column) && !isBlank(above[0]?.cells[column.at]));

  // A column that sums in its first row too gives each record the same figure.
  const isEveryRow = above[0] ? above[0].sumAt === row.sumAt : !mayBeLabel && !lacksMandatory;
  if (row.sumAt !== undefined && !isEveryRow)
    return (
      mayBeLabel || lacksMandatory || (hasGap || columns.some(({ at }) => at === row.sumAt) ? "maybe" : false)
    );
  if (!mayBeLabel) return false;
  if (onlyFigures && (lacksMandatory || (isLabel && hasGap))) return true;
  const isFinal = isLast && above.length > 1;
  if (
    isPhrase &&
    (isFinal || (onlyFigures && hasGap)) &&
    addsUp(row, isLast ? above : above.slice(-GROUP_ROWS), columns)
  )
    return isLabel || hasGap || "maybe";
  return isLabel || (hasGap && (onlyFigures || others.length === 0)) ? "maybe" : false;
}

/** Whether one of its numbers is the sum of the rows just above. */
function addsUp(row: Row, above: Row[], columns: UsedColumn[]): boolean {
  const numberAt = ({ cells }: Row, at: number): number => Number(textOf(cells[at]).replace(",", "."));
  return columns.some(({ at }) => {
    let rest = numberAt(row, at);
    return rest > 0 && above.findLast((other) => Math.abs((rest -= numberAt(other, at))) < 1e-6);
  });
}
