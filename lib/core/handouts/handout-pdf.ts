import type { Issuer } from "../issuers/issuer";
import {
  ACCENT,
  ALERT,
  drawFrame,
  drawQr,
  drawRule,
  INK,
  LEFT,
  missingNote,
  MUTED,
  WIDTH,
} from "../print/page";
import { newPdf } from "../print/new-pdf";
import { Pen } from "../print/pen";
import type { Block, Style, Typeset } from "../print/typeset";
import type { Disclosed, FullDisclosure } from "../records/disclosure";
import { formatTime } from "../text/format";
import { readable } from "../text/readable";
import { ZERO_ADDRESS } from "../values/zero-address";
import { type HandoutCode, handoutCode } from "./handout-code";
import type { RecordHead } from "./record-heads";

export interface HandoutFacts {
  /** The schema's name. */
  title: string;
  disclosure: FullDisclosure;
  /** The disclosure with every field shown. Its hash is the record's. */
  record: Disclosed;
  head: RecordHead;
  issuer: Issuer;
}

export interface Handout {
  bytes: Uint8Array<ArrayBuffer>;
  /** The characters that are printed as their numbers. */
  missing: string[];
  codeHoldsValues: boolean;
}

const [TOP, BOTTOM, FOOT] = [64, 780, 794];
const [LABEL_WIDTH, GAP, PADDING] = [130, 14, 8];
const QR_SIZE = { withValues: 168, linkOnly: 112 };
const [VALUE_LEFT, VALUE_WIDTH] = [LEFT + LABEL_WIDTH, WIDTH - LABEL_WIDTH];

/** A record's printable certificate, with its disclosure attached. It states no verdict. */
export async function handoutPdf(facts: HandoutFacts, typeset: Typeset): Promise<Handout> {
  const { title, disclosure, record, head } = facts;
  const { pdf, written } = newPdf({
    size: "A4",
    bufferPages: true,
    info: { Title: title, Creator: "Sealstone" },
  });
  const json = new TextEncoder().encode(`${JSON.stringify(disclosure, null, 2)}\n`);
  pdf.file(json.buffer, { name: `disclosure-${head.id}.json`, type: "application/json" });

  const pages = new Pages(pdf, typeset);
  const code = handoutCode(head.url, disclosure, record);
  const context = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.exec(
    title + JSON.stringify(record.fields),
  )?.[0];
  await pages.text("CERTIFICATE OF A RECORD", ACCENT, { size: 9 }, 14);
  await pages.text(title, INK, { font: "heading", size: 26, lineGap: 4, context }, 24);
  for (const { name, value } of record.fields)
    await pages.row(name, readable(value), { size: `${value}`.length > 200 ? 10 : 13, context });
  drawRule(pdf, pages.y);
  pages.y += 18;
  for (const [label, value] of aboutRecord(facts)) await pages.row(label, value, { size: 9, context }, false);
  await drawInstructions(pages, code, head.url);
  await pages.finish(head.id);
  return { bytes: await written, missing: [...pages.missing], codeHoldsValues: code.holdsValues };
}

function aboutRecord({ head, issuer, record }: HandoutFacts): [label: string, value: string][] {
  const { address, declaredName, domain, ensName } = issuer;
  const rows: [string, string | false | null][] = [
    ["Issuer's name, self-declared", declaredName],
    ["Issuer's domain", domain && domain.name],
    ["Issuer's ENS name", ensName],
    [
      "Issuer",
      address === ZERO_ADDRESS ? "Anonymous" : `${address}\nThe anchoring service vouches for this.`,
    ],
    // Until its block is final, the time can still change.
    ["Recorded on the chain", head.final && head.existedAt && formatTime(head.existedAt)],
    ["Expiry", record.expiresAt && formatTime(record.expiresAt)],
    ["Record", head.url],
  ];
  return rows.flatMap(([label, value]) => (value ? [[label, value]] : []));
}

async function drawInstructions(pages: Pages, code: HandoutCode, url: string): Promise<void> {
  const size = code.holdsValues ? QR_SIZE.withValues : QR_SIZE.linkOnly;
  const opener = new URL("../disclosure", url).href;
  const paragraphs = [
    code.holdsValues
      ? "Scan the code, and compare the values that it opens with those printed here. That page says who the issuer is, and whether the record stands now."
      : "The code opens the record's page, which says who the issuer is, and whether the record stands now. The values are too long for a code, so it shows only the public ones.",
    `${code.holdsValues ? "The code holds every value, and so does the file attached to this PDF. Whoever has either can read them all." : "The file attached to this PDF holds every value."} To check them all, or to share only some, drop this PDF on ${opener}`,
    "This page alone proves nothing: anyone can edit printed words, and a record can be revoked. A record shows that its issuer stated these values, not that they are true.",
  ];
  const width = WIDTH - size - 24;
  const blocks = [await pages.set("How to check it", { font: "heading", size: 11, width })];
  for (const text of paragraphs) blocks.push(await pages.set(text, { size: 8.5, lineGap: 1.5, width }));

  const height = Math.max(
    size,
    blocks.reduce((sum, block) => sum + block.height + 6, 0),
  );
  pages.makeRoom(height + 20);
  let top = BOTTOM - height;
  // Choosing among the masks would take most of a certificate's time, and Base64 is even enough for any.
  const options = {
    errorCorrectionLevel: code.errorCorrectionLevel,
    maskPattern: code.holdsValues ? (2 as const) : undefined,
  };
  drawQr(pages.pdf, code.link, { left: LEFT + WIDTH - size, top, size }, options);
  for (const block of blocks) top = pages.pen.block(block, LEFT, top, INK) + 6;
}

/** Text that runs on from page to page. */
class Pages {
  readonly pen: Pen;
  readonly missing = new Set<string>();
  y = TOP;

  constructor(
    readonly pdf: PDFKit.PDFDocument,
    private readonly typeset: Typeset,
  ) {
    this.pen = new Pen(pdf);
  }

  async set(text: string, style: Style): Promise<Block> {
    const block = await this.typeset(text, style);
    for (const character of block.missing) this.missing.add(character);
    return block;
  }

  makeRoom(height: number): void {
    if (this.y + height <= BOTTOM) return;
    this.pdf.addPage();
    this.y = TOP;
  }

  async text(text: string, color: string, style: Omit<Style, "width">, spaceAfter: number): Promise<void> {
    this.flow(await this.set(text, { ...style, width: WIDTH }), LEFT, color);
    this.y += spaceAfter;
  }

  async row(name: string, text: string, style: Omit<Style, "width">, ruled = true): Promise<void> {
    const label = await this.set(name, { ...style, size: 8.5, width: LABEL_WIDTH - GAP, maxHeight: 200 });
    const value = await this.set(text, { ...style, width: VALUE_WIDTH, lineGap: 2 });
    const padding = ruled ? PADDING : 2;
    // Only a long value is split between pages.
    this.makeRoom(Math.max(label.height, Math.min(value.height, 100)) + 2 * padding);
    if (ruled) drawRule(this.pdf, this.y);
    this.y += padding;
    const toBaseline = Math.max((value.lines[0]?.ascent ?? 0) - (label.lines[0]?.ascent ?? 0), 0);
    const [page, labelEnd] = [this.pdf.page, this.pen.block(label, LEFT, this.y + toBaseline, MUTED)];
    this.flow(value, VALUE_LEFT, INK);
    this.y = Math.max(this.y, page === this.pdf.page ? labelEnd : 0) + padding;
  }

  /** Gives each page its frame and its foot, so that one that is lost or swapped shows. */
  async finish(id: string): Promise<void> {
    const { count } = this.pdf.bufferedPageRange();
    const small = { size: 7, width: WIDTH };
    for (let page = 0; page < count; page++) {
      this.pdf.switchToPage(page);
      drawFrame(this.pdf);
      this.pen.block(
        await this.set(`Sealstone record ${id}, page ${page + 1} of ${count}`, small),
        LEFT,
        FOOT + 4,
        MUTED,
      );
      if (this.missing.size > 0)
        this.pen.block(await this.set(missingNote([...this.missing]), small), LEFT, FOOT - 6, ALERT);
    }
    this.pen.embedFonts();
    this.pdf.end();
  }

  private flow({ lines }: Block, left: number, color: string): void {
    for (const line of lines) {
      this.makeRoom(line.height);
      this.y = this.pen.line(line, left, this.y, color);
    }
  }
}
