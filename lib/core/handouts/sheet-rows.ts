import { type FullDisclosure, parseDisclosure } from "../records/disclosure";
import { sheetText } from "./sheet-text";

export interface SheetRow {
  /** Empty if a damaged link is all that the row has. */
  id: string;
  /** Undefined if its link is damaged or gone. */
  disclosure?: FullDisclosure;
  /** How much of the file is read. */
  share: number;
}

interface Link {
  text: string;
  share: number;
}

const LINK = /\/(?:proof\/rec_[0-9a-f]{32}|disclosure#[\w-]*)/g;
/** Above the link of 256 fields, each of the greatest length. */
const MAX_LINK_LENGTH = 16 * 1024 ** 2;
/** A row's values may be links too: at most one in each field, and then the row's own. */
const MAX_LINKS_IN_A_ROW = 258;
const ID_IN_LINK = /rec_[0-9a-f]{32}/;

/**
 * The records of an import's sheet, each once. Only its links are read, which are ASCII and hold every value. So
 * it does not matter what a spreadsheet has done to separators, encodings, dates and zeros, and no secret is read.
 */
export async function* sheetRows(sheet: Blob): AsyncGenerator<SheetRow> {
  const [given, named] = [new Set<string>(), new Set<string>()];
  // Held back until it is known that they are no value of a row that follows.
  let held: (SheetRow & Link)[] = [];
  function* release(rows: SheetRow[]): Generator<SheetRow> {
    for (const { id, disclosure, share } of rows) {
      // Its disclosure may still come, in a column further right.
      if (!disclosure && id) named.add(copyOf(id));
      else if (!disclosure || !given.has(id)) yield { id, disclosure, share };
      if (disclosure) given.add(copyOf(id));
    }
  }
  for await (const link of linksIn(sheet)) {
    const row = { ...link, ...read(link.text) };
    const values =
      row.disclosure?.slots.flatMap(([, value]) => (`${value}`.includes("/") ? `${value}` : [])) ?? [];
    if (values.length > 0) held = held.filter(({ text }) => !values.some((value) => value.includes(text)));
    held.push(row);
    yield* release(
      held.splice(0, row.text.length > 2 ** 16 ? held.length - 1 : held.length - MAX_LINKS_IN_A_ROW),
    );
  }
  yield* release(held);
  for (const id of named) if (!given.has(id)) yield { id, share: 1 };
}

/** A part of a string keeps all of that string in memory. */
const copyOf = (id: string): string => id.split("").join("");

function read(link: string): Omit<SheetRow, "share"> {
  if (link.startsWith("/proof/")) return { id: link.slice("/proof/".length) };
  try {
    const linked = parseDisclosure(link);
    return { id: linked.id, disclosure: "slots" in linked ? linked : undefined };
  } catch {
    // A link that was cut short still begins with its record's id.
    const start = link
      .slice(link.indexOf("#") + 1)
      .slice(0, 128)
      .replace(/[-_]/g, "A");
    return { id: ID_IN_LINK.exec(atob(start.slice(0, start.length - (start.length % 4))))?.[0] ?? "" };
  }
}

async function* linksIn(sheet: Blob): AsyncGenerator<Link> {
  let rest = "";
  for await (const { text, share } of sheetText(sheet)) {
    // A link may go on in the next piece, so the search stops at the last character that no link has.
    let end = text.length;
    while (end > 0 && /[\w#/-]/.test(text.charAt(end - 1))) end--;
    if (end === 0 && rest.length < MAX_LINK_LENGTH) rest += text;
    else {
      for (const [link] of (rest + text.slice(0, end)).matchAll(LINK)) yield { text: link, share };
      rest = text.slice(end);
    }
  }
  for (const [link] of rest.matchAll(LINK)) yield { text: link, share: 1 };
}
