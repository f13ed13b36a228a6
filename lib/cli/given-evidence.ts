// Evidence that was named in a file's place, and the file that it is about.
import { readdirSync } from "node:fs";
import path from "node:path";
import { attachedDisclosure } from "@/lib/core/bundles/attached-disclosure";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { isPdf } from "@/lib/core/bundles/pdf-attachments";
import { skipReason } from "@/lib/core/files/skipped-names";
import { byteString } from "@/lib/core/text/decode";
import { hashesInTimestamp } from "@/lib/core/witnesses/recognise";
import { openEvidence } from "./evidence-file";
import { onDisk } from "./raw-names";
import { hashContent } from "./readings";
import { bundleIn } from "./saved-bundle";
import { statOf } from "./walk";

export interface GivenEvidence {
  /** The file to compare, if it was found. */
  subject?: string;
  /** A record's bundle, or a container. */
  standsAlone: boolean;
}

/** How much of a folder is hashed in search of a bundle's file. */
const SEARCHED_BYTES = 256 * 1024 ** 2;

/** The file that evidence is named after. */
export function namesakeOf(evidence: string): string {
  return evidence.replace(/\.(sealstone(\.\d+| ?\(\d+\))?\.(json|pdf)|ots|ers|asics|tsr|tst)$/i, "");
}

/** Undefined for an ordinary file. */
export async function asEvidence(file: string, marked?: boolean): Promise<GivenEvidence | undefined> {
  const stats = file === "-" ? undefined : statOf(file);
  if (!stats?.isFile() || stats.size >= (file.isWellFormed() ? 2 ** 32 : 2 ** 24)) return undefined;
  const blob = await openEvidence(file);
  const namesake = namesakeOf(file);
  const beside = namesake !== file && statOf(namesake)?.isFile() ? namesake : undefined;
  const head = new Uint8Array(await blob.slice(0, 1024).arrayBuffer());
  // Anyone can put a bundle into a document, or a document into a container. Neither may lend it a verdict.
  const looksIt = namesake !== file || /^proof-|certificate|sealstone/i.test(path.basename(file));
  if (await hashesInTimestamp(blob)) return { subject: beside, standsAlone: /\.asics$/i.test(file) };
  const isJson = /^[^\w{]*\{/.test(byteString(head)) && byteString(head).includes("sealstone-proof");
  const bundle = looksIt || isJson || isPdf(head) ? await bundleIn(file) : undefined;
  // A damaged bundle beside its file gets its fault named.
  if (!bundle)
    return beside && /\.sealstone\.\w+$/i.test(file) ? { subject: beside, standsAlone: false } : undefined;
  const subject = beside ?? (looksIt || isJson ? await neighbourWith(bundle, file, marked) : undefined);
  return { subject, standsAlone: bundle.kind === "record" && !isPdf(head) };
}

/** Whether it is a certificate that an issuer handed out, with a record's disclosure attached. */
export async function isHandout(file: string): Promise<boolean> {
  const stats = file === "-" ? undefined : statOf(file);
  if (!stats?.isFile() || stats.size >= 2 ** 24) return false;
  const bytes = new Uint8Array(await (await openEvidence(file)).arrayBuffer());
  return attachedDisclosure(bytes).then(Boolean, () => false);
}

async function neighbourWith(
  { hash }: Bundle,
  evidence: string,
  marked?: boolean,
): Promise<string | undefined> {
  const folder = path.dirname(evidence);
  const neighbours = readdirSync(onDisk(folder))
    .filter((name) => !skipReason(name))
    .map((name) => path.join(folder, name))
    .flatMap((file) => {
      const stats = statOf(file);
      return stats?.isFile() ? [{ file, size: stats.size }] : [];
    });
  let searched = 0;
  for (const { file, size } of neighbours.sort((a, b) => a.size - b.size)) {
    if ((searched += size) > SEARCHED_BYTES) break;
    if ((await hashContent(file, marked).catch(() => undefined))?.hash === hash) return file;
  }
  return undefined;
}
