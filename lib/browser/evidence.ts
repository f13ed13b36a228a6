import { isPdf, pdfAttachments } from "@/lib/core/bundles/pdf-attachments";
import { encodingOf } from "@/lib/core/text/decode";
import { hashesInTimestamp } from "@/lib/core/witnesses/recognise";

// This only tells evidence from other files, and believes nothing that it reads. The verifier reads it again.

export interface Evidence {
  kind: "bundle" | "certificate" | "disclosure" | "timestamp";
  /** What it claims to be about: its own hash, and the file's that a record names. */
  hashes: string[];
}

/** No evidence but a container is larger, so a larger file is not read whole. */
const MAX_BYTES = 16 * 1024 ** 2;
const HEAD_BYTES = 1024;

/** Goes by the content alone. JSON that only has a bundle somewhere inside it is an ordinary file. */
export async function evidenceIn(file: Blob): Promise<Evidence | undefined> {
  try {
    const hashes = await hashesInTimestamp(file);
    if (hashes) return { kind: "timestamp", hashes };
    if (file.size > MAX_BYTES) return undefined;
    const head = await bytesOf(file.slice(0, HEAD_BYTES));
    if (!isPdf(head)) return /^\s*(\{|$)/.test(textOf(head)) ? claimsOf(await bytesOf(file)) : undefined;
    const attached = (await pdfAttachments(await bytesOf(file))).map(claimsOf);
    const bundle = attached.find((claims) => claims?.kind === "bundle");
    return bundle ? { ...bundle, kind: "certificate" } : attached.find(Boolean);
  } catch {
    // Hashing says why a file cannot be read.
    return undefined;
  }
}

function claimsOf(bytes: Uint8Array): Evidence | undefined {
  const text = textOf(bytes);
  try {
    const { format, hash, record } = JSON.parse(text);
    if (format === "sealstone-disclosure") return { kind: "disclosure", hashes: [] };
    if (format !== "sealstone-proof") return undefined;
    const named = [record?.fields].flat().find((field) => field?.name === "sha256")?.value;
    const hashes = [hash, named].filter((value) => typeof value === "string");
    return {
      kind: "bundle",
      hashes: hashes.map((value) =>
        value
          .trim()
          .toLowerCase()
          .replace(/^(0x)?/, "0x"),
      ),
    };
  } catch {
    // One that was cut short is still a bundle, and the verifier says what is wrong with it.
    return /^\s*\{\s*"format"\s*:\s*"sealstone-proof"/.test(text)
      ? { kind: "bundle", hashes: [] }
      : undefined;
  }
}

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

const textOf = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

/** The two things that a verifier holds. */
export interface Held {
  file?: File;
  evidence?: File;
}

/**
 * Puts a dropped file in its place, whichever of the two it was `offeredAs`. A file that holds a bundle is the
 * file if other evidence names it, or if `isCertified` knows its hash.
 */
export async function place(
  dropped: File,
  offeredAs: keyof Held,
  held: Held,
  isCertified?: (hash: string) => Promise<boolean>,
): Promise<Held> {
  const found = await evidenceIn(dropped);
  if (offeredAs === "file") {
    if (!found || found.kind === "disclosure") return { ...held, file: dropped };
    const hash = await hashOf(dropped);
    if (held.evidence && (await evidenceIn(held.evidence))?.hashes.includes(hash))
      return { ...held, file: dropped };
    if (await isCertified?.(hash)) return { file: dropped };
  }
  if (!held.evidence) return { ...held, evidence: dropped };
  const mayBeFile = !held.file && held.evidence.size <= MAX_BYTES;
  if (mayBeFile && found?.hashes.includes(await hashOf(held.evidence)))
    return { file: held.evidence, evidence: dropped };
  // It may be meant as another copy, so the earlier copy's answer must not pass for its own.
  return { file: offeredAs === "file" ? undefined : held.file, evidence: dropped };
}

async function hashOf(file: File): Promise<string> {
  const { hashBlob } = await import("./hashing/hash-blob");
  return hashBlob(file, () => {});
}
