import { SealstoneError } from "@/lib/core/errors";
import { uniquePaths } from "@/lib/core/folders/evidence-names";
import { type Handout, handoutPdf } from "@/lib/core/handouts/handout-pdf";
import type { RecordHead } from "@/lib/core/handouts/record-heads";
import { type SheetRow, sheetRows } from "@/lib/core/handouts/sheet-rows";
import { storedZip, type ZipEntry } from "@/lib/core/handouts/stored-zip";
import { countRow, emptyTally, type Tally } from "@/lib/core/handouts/tally";
import type { Issuer } from "@/lib/core/issuers/issuer";
import { codeOf } from "@/lib/core/print/paragraph";
import { typesetter } from "@/lib/core/print/typeset";
import type { FullDisclosure } from "@/lib/core/records/disclosure";
import type { RecordSchema } from "@/lib/core/records/schema";
import { createRecordHasher } from "@/lib/core/records/tree";
import { BYTE_ORDER_MARK, csvLine } from "@/lib/core/text/csv";
import { plural } from "@/lib/core/text/format";
import { RECORDS_PER_REQUEST } from "@/lib/core/values/limits";
import { type ApiRequest, callApi, type CallOptions, type ClientOptions } from "./http";

interface HandoutOptions extends CallOptions {
  /** Each row waits for it. */
  onProgress?: (share: number, tally: Tally) => void | Promise<void>;
  /** A sheet with more is refused, before any is printed. */
  maxRows?: number;
}

type Ask = <T>(path: string, request?: ApiRequest) => Promise<T>;
type Row = SheetRow & { head?: RecordHead };
/** A certificate, or why there is none. */
type Outcome = Handout | string;

const INDEX_COLUMNS = ["Certificate file", "Certificate note", "Record id", "Record link"];
const NAME = /n[ao]me?|student|holder|recipient|graduate|имя|اسم|姓名|氏名|이름|नाम/i;

/**
 * A ZIP with a certificate for each record of an import's sheet, and an index. It is made as it is read, and the
 * tally is whole once it ends. The site is told records' ids and the scripts in use, and never a value.
 */
export function handoutZip(
  site: ClientOptions,
  sheet: Blob,
  options: HandoutOptions = {},
): { zip: AsyncIterable<Uint8Array<ArrayBuffer>>; tally: Tally } {
  const { signal, onProgress } = options;
  const ask: Ask = (path, request) => callApi(site, path, { ...request, signal });
  const tally = emptyTally();

  async function* files(): AsyncGenerator<ZipEntry> {
    if (options.maxRows) await assertRowCount(sheet, options.maxRows, signal);
    const [print, index] = [await printer(ask), new Index()];
    for await (const row of withHeads(sheetRows(sheet), ask)) {
      signal?.throwIfAborted();
      const outcome = await print(row);
      const number = countRow(tally, row.id, outcome);
      if (typeof outcome === "string") index.add(row, "", outcome);
      else {
        const name = fileName(number, row.disclosure as FullDisclosure);
        index.add(row, name, noteOn(outcome));
        yield { name, bytes: outcome.bytes };
      }
      await onProgress?.(row.share, tally);
    }
    if (tally.certificates === 0) throw nothingToPrint(tally);
    yield { name: "index.csv", bytes: new Uint8Array(await index.file().arrayBuffer()) };
  }
  return { zip: storedZip(files()), tally };
}

async function assertRowCount(sheet: Blob, most: number, signal?: AbortSignal): Promise<void> {
  const rows = sheetRows(sheet);
  for (let count = 1; !(await rows.next()).done; count++) {
    signal?.throwIfAborted();
    if (count > most)
      throw new SealstoneError(
        "TooLarge",
        `This page takes a sheet of up to ${plural(most, "row")}. For more, run: sealstone records certificates SHEET --out certificates.zip`,
      );
  }
}

async function* withHeads(rows: AsyncIterable<SheetRow>, ask: Ask): AsyncGenerator<Row> {
  let part: SheetRow[] = [];
  async function* flush(): AsyncGenerator<Row> {
    const request = { method: "POST", body: { ids: part.map(({ id }) => id) }, repeatable: true } as const;
    const { items } = await ask<{ items: RecordHead[] }>("/records/heads", request);
    const heads = new Map(items.map((head) => [head.id, head]));
    for (const row of part) yield { ...row, head: heads.get(row.id) };
    part = [];
  }
  for await (const row of rows) if (part.push(row) === RECORDS_PER_REQUEST) yield* flush();
  if (part.length > 0) yield* flush();
}

async function printer(ask: Ask): Promise<(row: Row) => Promise<Outcome>> {
  const hasher = await createRecordHasher();
  const typeset = typesetter((family) => ask(`/fonts/${family}`));
  const answers = new Map<string, Promise<unknown>>();
  const askOnce = <T>(path: string): Promise<T> =>
    (answers.get(path) ?? answers.set(path, ask(path)).get(path)) as Promise<T>;

  return async ({ disclosure, head }) => {
    if (!disclosure) return "Its disclosure link is missing, damaged or cut short.";
    if (!head) return "This site has no such record.";
    const record = hasher.disclose(disclosure, () => true);
    if (hasher.hashOf(record) !== head.hash) return "Its disclosure link does not hold the record's values.";
    if (head.verdict === "unknown")
      return "The site cannot tell now whether the record stands. Try again later.";
    if (head.verdict !== "verified" && head.verdict !== "pending") return `The record is ${head.verdict}.`;
    const { name: title } = await askOnce<RecordSchema>(
      `/schemas/${encodeURIComponent(disclosure.schemaId)}`,
    );
    const issuer = await askOnce<Issuer>(`/issuers/${head.issuer}`);
    return handoutPdf({ title, disclosure, record, head, issuer }, typeset);
  };
}

/** The number keeps namesakes apart, and the files in the sheet's order. */
function fileName(number: number, { slots }: FullDisclosure): string {
  const filled = slots.filter(([name, value]) => name !== null && value !== null);
  const names = filled.filter(([name]) => NAME.test(`${name}`));
  const values = (names.length > 0 ? names : filled).slice(0, 2).map(([, value]) => `${value}`);
  const words = [...values.join(" ").replace(/[\s/]+/g, " ")].slice(0, 50).join("");
  return `${uniquePaths()(`${`${number}`.padStart(6, "0")} ${words}`.trim())}.pdf`;
}

function noteOn({ missing, codeHoldsValues }: Handout): string {
  const notes = [
    missing.length > 0 && `No font has ${missing.slice(0, 20).map(codeOf).join(", ")}.`,
    !codeHoldsValues && "The values are too long for the QR code.",
  ];
  return notes.filter(Boolean).join(" ");
}

function nothingToPrint({ skipped, examples: [first] }: Tally): SealstoneError {
  return new SealstoneError(
    "InvalidInput",
    first
      ? `No certificate was made, from ${plural(skipped, "row")}. ${first.id || "The first"}: ${first.reason}`
      : "This file has no disclosure links. Give the sheet that the import made, links-and-secrets.csv, and not the table that was imported.",
  );
}

/** A table for a mail merge: each file with its values. It has neither secrets nor disclosure links. */
class Index {
  private readonly fields: string[] = [];
  private readonly parts: Blob[] = [];
  private readonly lines: string[] = [];

  add({ id, head, disclosure }: Row, file: string, note: string): void {
    const values = new Map(disclosure?.slots);
    for (const name of values.keys())
      if (name !== null && !this.fields.includes(name)) this.fields.push(name);
    // Only values that were checked against their record are listed.
    const cells = this.fields.map((name) => (file ? `${values.get(name) ?? ""}` : ""));
    this.lines.push(csvLine([file, note, id, head?.url ?? "", ...cells]));
    // A blob lies outside the heap, and a browser may move it to disk.
    if (this.lines.length === 1_000) this.parts.push(new Blob([this.lines.splice(0).join("")]));
  }

  file(): Blob {
    return new Blob([
      BYTE_ORDER_MARK,
      csvLine([...INDEX_COLUMNS, ...this.fields]),
      ...this.parts,
      ...this.lines,
    ]);
  }
}
