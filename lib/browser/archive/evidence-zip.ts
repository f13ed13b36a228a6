import { Zip, ZipDeflate } from "fflate";
import { bundleText } from "@/lib/core/bundles/bundle";
import { SealstoneError } from "@/lib/core/errors";
import { EVIDENCE_ENDINGS } from "@/lib/core/files/skipped-names";
import { INDEX_NAME, uniquePaths } from "@/lib/core/folders/evidence-names";
import type { BundleItem } from "@/lib/core/bundles/many";
import { BYTE_ORDER_MARK, csvLine } from "@/lib/core/text/csv";
import { plural } from "@/lib/core/text/format";
import { BUNDLES_PER_REQUEST } from "@/lib/core/values/limits";
import { partsOf } from "@/lib/core/values/parts";
import { proofPath } from "@/lib/core/values/proof-reference";
import { verdictLabels } from "@/lib/core/verdicts/verdict-sentence";
import { api } from "../api";
import { namedCertificate } from "./named-certificate";

export interface NamedProof {
  id: string;
  file: string;
  hash: string;
}

export interface EvidenceZip {
  zip: File;
  /** How many proofs have their evidence in it, how many of those may yet be reorganized, and how many wait. */
  packed: number;
  notFinal: number;
  waiting: number;
}

interface ZipOptions {
  certificates: boolean;
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
}

/** A ZIP without the ZIP64 extension, which fflate does not write, holds 65,535 files. */
const MAX_PROOFS = 30_000;
const COLUMNS = ["File", "SHA-256", "Status", "Existed at (UTC)", "Proof", "Link", "Evidence"];

/** Each proof's evidence under its file's name, and an index. It holds no secret, so it can be handed on. */
export async function evidenceZip(proofs: NamedProof[], options: ZipOptions): Promise<EvidenceZip> {
  const { certificates, signal, onProgress } = options;
  if (proofs.length > MAX_PROOFS)
    throw new SealstoneError("TooLarge", `One ZIP takes ${plural(MAX_PROOFS, "proof")}. Search for fewer.`);
  const [archive, pathFor] = [openArchive(), uniquePaths()];
  const lines = [csvLine(COLUMNS)];
  const counts = { packed: 0, notFinal: 0, waiting: 0 };

  for (const part of partsOf(proofs, BUNDLES_PER_REQUEST)) {
    const items = await api.getBundles(
      part.map(({ id }) => id),
      { signal },
    );
    for (const [at, { id, file, hash }] of part.entries()) {
      const item = items[at] as BundleItem;
      // A backup from another site may name an id that is another file's here.
      const found = "bundle" in item && item.bundle.hash === hash ? item : undefined;
      const waits = "error" in item && item.error.code === "Conflict";
      const path = found && pathFor(file || id);
      if (found) {
        archive.add(path + EVIDENCE_ENDINGS.bundle, bundleText(found.bundle));
        if (certificates) archive.add(path + EVIDENCE_ENDINGS.pdf, await namedCertificate(id, file, signal));
        counts.packed++;
        if (!found.final) counts.notFinal++;
      } else if (waits) counts.waiting++;
      const status = found
        ? verdictLabels[found.verdict === "verified" ? "stands" : found.verdict]
        : undefined;
      lines.push(
        csvLine([
          file,
          // With its 0x, no spreadsheet takes a hash such as 12e3… for a number.
          hash,
          status ?? (waits ? "Not on the chain yet" : "Not found on this site"),
          found?.bundle.existedAt ?? "",
          id,
          location.origin + proofPath(id),
          path ? path + EVIDENCE_ENDINGS.bundle : "",
        ]),
      );
      onProgress((lines.length - 1) / proofs.length);
    }
  }
  archive.add(INDEX_NAME, BYTE_ORDER_MARK + lines.join(""));
  return { zip: new File(archive.end(), "sealstone-evidence.zip", { type: "application/zip" }), ...counts };
}

function openArchive(): { add: (path: string, content: string | Uint8Array) => void; end: () => BlobPart[] } {
  const pieces: BlobPart[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece.slice());
  });
  return {
    add(path, content) {
      const entry = new ZipDeflate(path);
      zip.add(entry);
      entry.push(typeof content === "string" ? new TextEncoder().encode(content) : content, true);
    },
    end() {
      zip.end();
      return pieces;
    },
  };
}
