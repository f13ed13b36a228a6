import { feesOf } from "@/lib/core/proofs/fees";
import type { Proof } from "@/lib/core/proofs/proof";
import { BYTE_ORDER_MARK, csvLine } from "@/lib/core/text/csv";
import { coinsOf } from "@/lib/core/text/format";
import { eachItem } from "@/lib/core/values/page";
import { textStream } from "../platform/http/stream";
import { config } from "../platform/settings/config";
import { listProofs, type ProofFilter } from "./list-proofs";

const PROOFS_PER_CHUNK = 500;

/** Spreadsheets read this as a time, and ISO 8601 as text. */
const sheetTime = (time?: string | null): string => time?.replace("T", " ").replace("Z", "") ?? "";

function columns(): Record<string, (proof: Proof) => string | null | undefined> {
  return {
    Proof: (proof) => proof.id,
    Title: (proof) => proof.title,
    "Original title": (proof) => proof.originalTitle,
    Description: (proof) => proof.description,
    Verdict: (proof) => proof.verdict,
    "Existed at (UTC)": (proof) => sheetTime(proof.existedAt),
    "SHA-256 hash": (proof) => proof.hash,
    Issuer: (proof) => proof.issuer,
    Holder: (proof) => proof.owner,
    Confirmations: (proof) => `${proof.confirmations.count}`,
    Publication: (proof) => proof.publication.state,
    "Window closes (UTC)": (proof) => sheetTime(proof.publication.deadline),
    // A spreadsheet keeps 15 digits, too few for wei.
    [`Fees (${config().CURRENCY})`]: (proof) => coinsOf(feesOf(proof)),
    "Revocation reason": (proof) => proof.revocation?.reason,
    "Superseded by": (proof) => proof.nextId,
    Transaction: (proof) => proof.transactionHash,
    Link: (proof) => proof.url,
  };
}

/** Every matching proof, newest first, read only as fast as it is downloaded. */
export async function proofsCsv(filter: ProofFilter): Promise<ReadableStream<Uint8Array>> {
  const cells = columns();
  const line = (proof: Proof): string => csvLine(Object.values(cells).map((cell) => cell(proof) ?? ""));
  // Read before the answer starts, so that an outage gives an error and not a file with only a header.
  const first = await listProofs({ ...filter, limit: PROOFS_PER_CHUNK });
  async function* lines(): AsyncGenerator<string> {
    yield BYTE_ORDER_MARK + csvLine(Object.keys(cells));
    const read = async (cursor?: string): Promise<typeof first> =>
      cursor ? listProofs({ ...filter, limit: PROOFS_PER_CHUNK, cursor }) : first;
    for await (const proof of eachItem(read)) yield line(proof);
  }
  return textStream(lines());
}
