import { format, getFormatDateInfo, getFormatInfo, isValidFormat, tokenize } from "numfmt";
import { quote } from "../errors";
import {
  ALL_PARTS,
  dateCell,
  type DateParts,
  DAY_MS,
  DAY_ZERO,
  NO_SUCH_DATE,
  showsDate,
  timeOfIso,
} from "./cell-date";
import { formattedNumber, generalNumber, HIDDEN_BY_FORMAT, shownNumber } from "./cell-number";
import { type Cell, faulty } from "./cells";

const MAX_CODE_LENGTH = 255;
const REMEMBERED = 2_000;
const OVERFLOW = "######";
const OPTIONS = { nbsp: false, throws: false, overflow: OVERFLOW, dateErrorNumber: false };
/** Digits of another script, as `[DBNum1]` and `[$-2000000]` ask for, which numfmt does not write. */
const OTHER_DIGITS = /\[(?:DBNum|NatNum[1-9]|\$[^\]-]*-(?!0?[01][\da-f]{6}\])[\da-f]{7,8}\])/i;

/** What cells of one number format show. */
export class NumberFormat {
  private readonly code: string;
  private readonly isGeneral: boolean;
  private readonly dressesText: boolean = false;
  private readonly isDuration: boolean = false;
  private readonly negativeCode: string = "";
  private readonly unknown?: Cell;
  /** Of the first section that shows a date or a time. */
  private readonly parts?: DateParts;
  /** The section before the date's shows a time of day. */
  private readonly timeBelowOne: boolean = false;
  private readonly seen = new Map<string, string | Cell>();

  constructor(
    code: string,
    private readonly dayZero: number,
    /** LibreOffice counts the days before March 1900 as the calendar does. */
    private readonly isFromCalc = false,
  ) {
    this.code = code;
    this.isGeneral = /^(?:\[\$-\w+\])?(?:general|standard|@|)$/i.test(code);
    if (this.isGeneral) return;
    const unknown = faulty(
      `Its format ${quote(code)} cannot be shown here. Give it another, or store it as text.`,
    );
    if (code.length > MAX_CODE_LENGTH || !isValidFormat(code)) {
      this.unknown = unknown;
      return;
    }
    const tokens = tokenize(code);
    const sections = tokens
      .map(({ type, raw }) => (type === "BREAK" ? "\0" : raw))
      .join("")
      .split("\0");
    const typeOf = (section: string): string => (isValidFormat(section) ? getFormatInfo(section).type : "");
    const dated = sections.find((section) => typeOf(section).startsWith("date"));
    this.parts = dated ? getFormatDateInfo(dated) : typeOf(code) === "time" ? {} : undefined;
    this.negativeCode = sections[1] && sections[1] !== "@" ? sections[1] : `\\-${sections[0]}`;
    this.timeBelowOne = code.startsWith("[<1]");
    this.isDuration = tokens.some(({ type }) => type === "DURATION");
    this.dressesText = sections.length > 3 || tokens.some(({ type }) => type === "TEXT");
    if (OTHER_DIGITS.test(code) && !showsDate(this.parts ?? {})) this.unknown = unknown;
    // A spreadsheet takes its separators from the computer, where numfmt takes them from a currency's country.
    if (!this.parts)
      this.code = tokens.map(({ type, raw }) => (type === "LOCALE" ? currencyOf(raw) : raw)).join("");
  }

  number(stored: string, computed: boolean): string | Cell {
    if (this.isGeneral) return generalNumber(stored, computed);
    let cell = this.unknown ?? this.seen.get(stored);
    if (cell !== undefined) return cell;
    cell = this.parts ? this.dayNumber(Number(stored), this.parts) : this.amount(stored);
    if (this.seen.size < REMEMBERED) this.seen.set(stored, cell);
    return cell;
  }

  text(text: string): string | Cell {
    if (!this.dressesText || text.trim() === "") return text;
    const shown = format(this.code, text, OPTIONS).trim();
    return shown === text.trim() ? text : shown || HIDDEN_BY_FORMAT;
  }

  /** A cell that stores ISO 8601 in place of a day number. */
  iso(stored: string): string | Cell {
    const isTime = /^T?\d\d:/.test(stored);
    const time = timeOfIso(isTime ? `1970-01-01T${stored.replace("T", "")}` : stored);
    if (Number.isNaN(time)) return NO_SUCH_DATE;
    if (isTime) return this.parts ? this.number(`${time / DAY_MS}`, false) : format("h:mm:ss", time / DAY_MS);
    if (!this.parts) return dateCell(time, ALL_PARTS);
    const isEarly = time < Math.max(Date.UTC(1900, 2), this.dayZero);
    if (isEarly && showsDate(this.parts)) return dateCell(time, this.parts);
    return this.number(`${(time - this.dayZero) / DAY_MS}`, false);
  }

  private amount(stored: string): string | Cell {
    // Padding only lines up a column.
    const shown = format(this.code, shownNumber(stored), OPTIONS).trim().replace(/ {2,}/g, " ");
    return formattedNumber(stored, shown);
  }

  private dayNumber(days: number, parts: DateParts): string | Cell {
    if (!Number.isFinite(days)) return NO_SUCH_DATE;
    // numfmt takes the minutes of a negative duration from the wrong end of the day.
    if (days < 0 && this.isDuration) return this.asShown(-days, this.negativeCode);
    if (this.isFromCalc && days < 61 && showsDate(parts))
      return dateCell(this.dayZero + days * DAY_MS, parts);
    if (days < 0) return NO_SUCH_DATE;
    if (this.isDuration || (this.timeBelowOne && days < 1)) return this.asShown(days);
    const since1900 = days + (this.dayZero - DAY_ZERO[1900]) / DAY_MS;
    if (!showsDate(parts)) return this.asShown(since1900);
    // Excel counts a 0 January and a 29 February 1900.
    if (since1900 < 1 || Math.floor(since1900) === 60) return NO_SUCH_DATE;
    const shown = this.asShown(since1900);
    if (typeof shown !== "string" || !/\d/.test(shown)) return shown;
    return dateCell(DAY_ZERO[1900] + (since1900 + (since1900 < 60 ? 1 : 0)) * DAY_MS, parts, shown);
  }

  private asShown(days: number, code = this.code): string | Cell {
    const shown = format(code, days, OPTIONS).trim();
    return shown === OVERFLOW ? NO_SUCH_DATE : shown || (days === 0 ? "" : HIDDEN_BY_FORMAT);
  }
}

/** `[$€-407]` as `"€"`. */
function currencyOf(tag: string): string {
  const symbol = /^\[\$([^\]-]*)/.exec(tag)?.[1];
  return symbol ? `"${symbol}"` : "";
}
