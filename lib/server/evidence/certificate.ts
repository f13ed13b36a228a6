import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { type Bundle, bundleText } from "@/lib/core/bundles/bundle";
import type { Issuer } from "@/lib/core/issuers/issuer";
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
} from "@/lib/core/print/page";
import { Pen } from "@/lib/core/print/pen";
import { type Style, typesetter } from "@/lib/core/print/typeset";
import type { Proof, Situation } from "@/lib/core/proofs/proof";
import { isOfFile } from "@/lib/core/records/document";
import { formatTime } from "@/lib/core/text/format";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { proofHeadline, remarksOn, timeSentence } from "@/lib/core/verdicts/proof-headline";
import { witnessStatement } from "@/lib/core/witnesses/witness-words";
import { singleton } from "../platform/singleton";
import { bundleFileName } from "./bundle";
import { fonts, loadFamily } from "./fonts";

export interface CertificateFacts {
  proof: Proof;
  bundle: Bundle;
  fileHash?: Hex;
  situation: Situation;
  issuer: Issuer;
  chainName: string;
  issuedAt: Date;
}

type Pdf = PDFKit.PDFDocument;
type Row = [label: string, value: string | string[], font?: "code"];
/** Sets a text that may hold a user's words, at the PDF's current line. */
type Write = (text: Row[1], left: number, color: string, style: Style) => Promise<void>;

const [LABEL_WIDTH, QR_SIZE] = [92, 112];
/** More than the tallest row shows. */
const MAX_CHARACTERS = 1_000;

const typeset = singleton("typesetter", () => typesetter(loadFamily));
const oneLine = (text: string): string =>
  text
    .slice(0, MAX_CHARACTERS)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();

/** One A4 page, and a second for any witnesses, with the bundle attached. */
export async function certificatePdf(facts: CertificateFacts): Promise<Buffer> {
  const { proof, bundle, issuedAt } = facts;
  const pdf = new PDFDocument({
    size: "A4",
    // With no bottom margin, no text can start a second page.
    margins: { top: 56, left: LEFT, right: LEFT, bottom: 0 },
    font: fonts().text,
    lang: "en",
    pdfVersion: "1.7",
    info: {
      Title: `Sealstone certificate: ${proof.title || proof.id}`,
      Creator: "Sealstone",
      CreationDate: issuedAt,
    },
  });
  const attachment = {
    name: bundleFileName(proof),
    type: "application/json",
    creationDate: issuedAt,
    modifiedDate: issuedAt,
  };
  pdf.file(Buffer.from(bundleText(bundle)), attachment);

  const [pen, missing] = [new Pen(pdf), [] as string[]];
  const write: Write = async (text, left, color, style) => {
    const block = await typeset()(text, style);
    missing.push(...block.missing);
    pdf.y = pen.block(block, left, pdf.y, color);
  };
  drawFrame(pdf);
  await drawVerdict(pdf, write, facts);
  await drawRows(pdf, write, rowsOf(facts));
  drawInstructions(pdf, facts);
  if (missing.length > 0)
    pdf
      .fontSize(7)
      .fillColor(ALERT)
      .text(missingNote(missing), LEFT, pdf.page.height - 42);
  await drawWitnesses(pdf, write, proof);
  pen.embedFonts();
  pdf.end();
  return buffer(pdf as unknown as NodeJS.ReadableStream);
}

/** The longest texts fill the first page, so these go on one of their own. */
async function drawWitnesses(pdf: Pdf, write: Write, { id, hash, witnesses = [] }: Proof): Promise<void> {
  if (witnesses.length === 0) return;
  drawFrame(pdf.addPage());
  pdf.font(fonts().heading).fontSize(14).fillColor(INK).text("Other witnesses of the time").moveDown(0.5);
  pdf.font(fonts().text).fontSize(9).fillColor(MUTED);
  pdf.text(
    `Each shows that the hash of proof ${id} existed by its own time, which can be later than the chain's. None says who made it or whether it still stands, and whom to trust is your choice.`,
  );
  pdf.moveDown(1.4);
  const rows = witnesses.map((witness): Row => [
    witness.kind === "authority" ? "Time authority" : "Calendar",
    `${witnessStatement(witness)}\n${oneLine(witness.name)}`,
  ]);
  await drawRows(pdf, write, [["Hash", hash, "code"], ...rows]);
}

async function drawVerdict(
  pdf: Pdf,
  write: Write,
  { proof, situation, issuedAt }: CertificateFacts,
): Promise<void> {
  const { verdict, label, sentence } = proofHeadline(proof, situation);
  const stands = verdict === "stands";
  pdf.fontSize(9).fillColor(ACCENT).text("SEALSTONE CERTIFICATE", { characterSpacing: 2 });
  pdf
    .moveDown(1.6)
    .fontSize(11)
    .fillColor(stands ? MUTED : ALERT);
  pdf.text(`${label}, as of ${formatTime(issuedAt)}`).moveDown(0.5);
  const headline = (stands && timeSentence(proof)?.replace("its hash", "the hash below")) || sentence;
  await write(headline, LEFT, INK, { font: "heading", size: 21, width: WIDTH, lineGap: 3 });
  pdf.font(fonts().text).fontSize(9).moveDown(0.8);
  const remarks = remarksOn(proof, situation).map(({ text }) => text);
  if (remarks.length > 0) {
    await write(oneLine(remarks.join(" ")), LEFT, ALERT, { size: 9, width: WIDTH, maxHeight: 44 });
    pdf.moveDown(0.5);
  }
  pdf.fillColor(MUTED);
  pdf.text(
    `${isOfFile(proof) ? "No file was compared for this certificate. " : ""}A proof shows that ${proof.kind === "record" ? "its issuer stated these fields, not that they are true" : "a file existed, not who wrote it"}. It can be revoked after this page was made, and anyone can edit printed words, so check it as described below.`,
  );
  pdf.moveDown(1.4);
}

function rowsOf(facts: CertificateFacts): Row[] {
  const { proof, bundle, issuer, chainName } = facts;
  const text = (label: string, value: string | undefined): Row[] => (value ? [[label, oneLine(value)]] : []);
  let room = MAX_CHARACTERS;
  const fields = Object.entries(proof.kind === "record" ? proof.fields : {})
    .flatMap(([name, value]) => ["; ", oneLine(name), ": ", oneLine(`${value}`)])
    .slice(1)
    .filter((part) => (room -= part.length) + part.length > 0);
  return [
    ...text("Title", proof.title),
    ...text("Original title", proof.originalTitle === proof.title ? "" : proof.originalTitle),
    ...text("Description", proof.description),
    ...text("Revoked because", proof.revocation?.reason),
    ...(fields.length > 0 ? [["Public fields", fields] satisfies Row] : []),
    ...fileRows(facts),
    [proof.kind === "record" ? "Record's hash" : "SHA-256", proof.hash, "code"],
    ["Recorded", `${bundle.existedAt}${proof.final ? "" : ", in a block that is not yet final"}`],
    ["Issuer", issuerLines(proof, issuer)],
    ["Chain", `${chainName} (${proof.chainId}), block ${bundle.blockNumber}, ${proof.kind} ${proof.id}`],
    ["Contract", bundle.contract, "code"],
    ["Transaction", bundle.transactionHash, "code"],
  ];
}

function fileRows({ proof, bundle, fileHash }: CertificateFacts): Row[] {
  if (proof.kind !== "record" || !isOfFile(proof)) return [];
  const label = "File's SHA-256";
  if (!fileHash)
    return [
      [label, "Not known to this site, so this certificate names no file. The link below compares one."],
    ];
  const caution: Row = ["", "The site confirms this hash. The attached evidence does not hold it."];
  return [[label, fileHash, "code"], ...(provesFile(bundle) ? [] : [caution])];
}

function provesFile(bundle: Bundle): boolean {
  return bundle.kind !== "record" || bundle.record.fields.some(({ name }) => name === "sha256");
}

function issuerLines(proof: Proof, { address, approved, domain }: Issuer): string {
  if (address === ZERO_ADDRESS) return "Anonymous";
  const notes = [
    approved && "An approved issuer.",
    domain && `Named by the DNS of ${domain.name}.`,
    proof.kind !== "token" && "The anchoring service vouches for this.",
  ];
  return `${address}\n${notes.filter(Boolean).join(" ")}`.trim();
}

async function drawRows(pdf: Pdf, write: Write, rows: Row[]): Promise<void> {
  const [left, width] = [LEFT + LABEL_WIDTH, WIDTH - LABEL_WIDTH];
  for (const [label, value, font] of rows) {
    const top = pdf.y + 7;
    drawRule(pdf, pdf.y);
    pdf
      .font(fonts().text)
      .fontSize(8.5)
      .fillColor(MUTED)
      .text(label, LEFT, top + 0.5);
    pdf.y = top;
    // Cut so that the longest texts together still end above the instructions.
    const maxHeight = label === "Title" || label === "Public fields" ? 46 : 24;
    if (font) pdf.font(fonts().code).fontSize(9.5).fillColor(INK).text(`${value}`, left, top, { width });
    else await write(value, left, INK, { size: 9.5, width, maxHeight });
    pdf.y += 7;
  }
}

function drawInstructions(pdf: Pdf, { proof, bundle }: CertificateFacts): void {
  const top = pdf.page.height - 205;
  const column = { width: WIDTH - QR_SIZE - 24, paragraphGap: 5, lineGap: 1 };
  const isRecord = proof.kind === "record";
  const stepsOnChain =
    proof.kind === "token"
      ? `read getProof(${proof.id}) from the contract`
      : "read verifyProof, getBatch and revokedAt from the contract with the bundle's values";
  drawQr(pdf, proof.url, { left: LEFT + WIDTH - QR_SIZE, top, size: QR_SIZE });
  pdf.font(fonts().heading).fontSize(11).fillColor(INK).text("How to check it", LEFT, top, column);
  pdf
    .font(fonts().text)
    .fontSize(8.5)
    .text(
      `Scan the code or open this link${isOfFile(proof) ? ", and drop your copy of the file there" : ""}:`,
      column,
    );
  pdf.fillColor(ACCENT).text(proof.url, { ...column, link: proof.url });
  pdf
    .fillColor(INK)
    .text(
      "Without that site: the evidence is attached inside this PDF, so keep the PDF itself and not only a print. With any node of the chain, run:",
      column,
    );
  pdf
    .font(fonts().code)
    .fontSize(8)
    .text(
      `sealstone verify ${isOfFile(proof) && provesFile(bundle) ? "FILE " : ""}--bundle THIS.pdf --rpc URL \\`,
      {
        ...column,
        paragraphGap: 0,
      },
    );
  pdf.text(`  --trust ${bundle.contract}`, column);
  pdf.font(fonts().text).fontSize(8.5);
  pdf.text(
    `Trust that contract only if you know it to be the service's. Without our software: ${isRecord ? "hash the bundle's fields" : "take the file's SHA-256"}, and ${stepsOnChain}.`,
    column,
  );
}
