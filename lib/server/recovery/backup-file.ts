import { createReadStream, createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline as connect } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { z } from "zod";
import { messageOf, SealstoneError } from "@/lib/core/errors";

// A backup is gzipped JSON, one entry a line. Every later release must read this format.

const entrySchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("sealstone-backup"),
    version: z.literal(1),
    createdAt: z.string(),
    migrations: z.array(z.string()),
  }),
  // Each row is in Postgres's own text form, which is exact for every type.
  z.object({ kind: z.literal("rows"), table: z.string(), rows: z.array(z.string()) }),
  z.object({ kind: z.literal("sequence"), name: z.string(), value: z.string() }),
  z.object({ kind: z.literal("file"), path: z.string(), offset: z.number(), base64: z.string() }),
  // Something that could not be saved. What came of `cutPath` before this entry is only a part of it.
  z.object({ kind: z.literal("lack"), what: z.string(), cutPath: z.string().optional() }),
  z.object({ kind: z.literal("end") }),
]);

export type Entry = z.infer<typeof entrySchema>;
export type Header = Extract<Entry, { kind: "sealstone-backup" }>;

/** The file appears whole or not at all, so a failure spares an older backup of the same name. */
export async function writeBackupFile(file: string, entries: AsyncIterable<Entry>): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    for await (const entry of entries) yield `${JSON.stringify(entry)}\n`;
    yield `${JSON.stringify({ kind: "end" } satisfies Entry)}\n`;
  }
  const draft = `${file}.${process.pid}.draft`;
  try {
    await pipeline(lines, createGzip({ level: 1 }), createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

export async function* readBackupFile(file: string): AsyncGenerator<Entry> {
  // An error of either stream ends the loop.
  const text = connect(createReadStream(file), createGunzip(), () => {}).setEncoding("utf8");
  let line = "";
  for await (const chunk of text as AsyncIterable<string>) {
    const [rest, ...starts] = chunk.split("\n");
    line += rest;
    for (const start of starts) {
      yield entrySchema.parse(JSON.parse(line));
      line = start;
    }
  }
}

/** Reads the whole file, so that damage shows before anything is changed. */
export async function checkBackupFile(file: string, checkEntry: (entry: Entry) => void): Promise<Header> {
  let first: Entry | undefined;
  let last: Entry | undefined;
  try {
    for await (last of readBackupFile(file)) {
      first ??= last;
      checkEntry(last);
    }
    if (first?.kind === "sealstone-backup" && last?.kind === "end") return first;
    throw new Error("it is incomplete");
  } catch (cause) {
    const reason = cause instanceof z.ZodError ? "this release does not know its format" : messageOf(cause);
    throw new SealstoneError("InvalidInput", `${file} cannot be read as a Sealstone backup: ${reason}.`, {
      cause,
    });
  }
}
