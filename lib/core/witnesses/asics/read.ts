import { concat } from "viem";
import { badContainer, type ZipEntry, zipEntries } from "./zip";

export interface Container {
  file: ZipEntry;
  format: "rfc3161" | "ers";
  timestamp: Uint8Array;
}

const TIMESTAMPS = { "meta-inf/evidencerecord.ers": "ers", "meta-inf/timestamp.tst": "rfc3161" } as const;

/** Finds the one file of an ASiC-S container, and the token or the evidence record that is to cover it. */
export async function readContainer(zip: Blob, maxTimestampBytes: number): Promise<Container> {
  // Some programs list folders. One with content is no folder, and could be unpacked as a file.
  const entries = (await zipEntries(zip)).filter(({ name, size }) => size > 0 || !name.endsWith("/"));
  const found = Object.entries(TIMESTAMPS).flatMap(([path, format]) =>
    entries.filter(({ name }) => name.toLowerCase() === path).map((entry) => ({ entry, format })),
  );
  const [first, second] = found;
  if (!first)
    throw badContainer(
      "it has neither META-INF/timestamp.tst nor META-INF/evidencerecord.ers. Signatures and XML records are not checked",
    );
  if (second) throw badContainer("it has more than one timestamp");
  if (first.entry.size > maxTimestampBytes) throw badContainer("its timestamp is too large");

  const isOwn = (name: string): boolean => name === "mimetype" || /^META-INF\/(?!.*\.\.)/i.test(name);
  const [file, ...others] = entries.filter(({ name }) => !isOwn(name));
  if (!file) throw badContainer("it holds no file beside its timestamp");
  if (others.length > 0)
    throw badContainer(`it holds ${others.length + 1} files, and its timestamp can cover only one`);

  const pieces: Uint8Array[] = [new Uint8Array()];
  for await (const piece of first.entry.read()) pieces.push(piece);
  return { file, format: first.format, timestamp: concat(pieces) };
}
