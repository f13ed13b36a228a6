// One file of JSON lines that only grows, so that a kill or a second command cannot spoil what is in it.
import { createHash } from "node:crypto";
import {
  closeSync,
  createReadStream,
  existsSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import type { ClientOptions } from "@/lib/sdk/http";
import { causeOf } from "./files";
import { homeFolder } from "./home";

/** A stamp has one line before its request, and another, with its `id`, after the answer. */
export interface JournalEntry {
  hash: Hex;
  /** A token has none. */
  secret?: string;
  /** Tells API keys apart. An anonymous stamp has none. */
  account?: string;
  unlisted?: boolean;
  id?: string;
  nullifier?: Hex;
  url?: string;
  /** For whoever reads the journal. */
  file?: string;
}

/** Every line begins with `{"hash":"`, so that the others need no parsing. */
const HASH_AT = 9;

/** What was made on one site. No other site is ever sent its secrets. */
export class Journal {
  readonly file = path.join(homeFolder(), "journal.jsonl");
  readonly account?: string;
  private readonly site: string;
  private knownBytes = 0;

  constructor({ url, apiKey }: ClientOptions) {
    const { origin, pathname } = new URL(url);
    this.site = origin.replace(/\/\/localhost(?=:|$)/, "//127.0.0.1") + pathname.replace(/\/+$/, "");
    if (apiKey?.trim()) this.account = createHash("sha256").update(apiKey.trim()).digest("hex").slice(0, 16);
  }

  /** The entries of these hashes, oldest first. */
  async read(hashes: Hex[]): Promise<Map<Hex, JournalEntry[]>> {
    const found = new Map(hashes.map((hash): [Hex, JournalEntry[]] => [hash, []]));
    const take = (line: string): void => {
      const own = found.get(line.slice(HASH_AT, HASH_AT + 66) as Hex);
      const entry = own && parseLine(line);
      if (!entry || entry.site !== this.site) return;
      const asked = own.find(
        ({ id, secret, account }) => !id && secret === entry.secret && account === entry.account,
      );
      if (asked) Object.assign(asked, entry);
      else own.push(entry);
    };
    if (!existsSync(this.file)) return found;
    try {
      this.knownBytes = statSync(this.file).size;
      let rest = "";
      for await (const text of createReadStream(this.file, { encoding: "utf8", highWaterMark: 2 ** 20 })) {
        const lines = `${rest}${text}`.split("\n");
        rest = lines.pop() ?? "";
        lines.forEach(take);
      }
      take(rest);
    } catch (cause) {
      throw this.unusable("read", cause);
    }
    return found;
  }

  /** Whether it has only grown by this one's own entries since it was last read. */
  get isUndisturbed(): boolean {
    return statSync(this.file, { throwIfNoEntry: false })?.size === this.knownBytes;
  }

  /** They are on the disk when this returns. */
  add(entries: JournalEntry[]): void {
    if (entries.length === 0) return;
    const shared = `,"site":${JSON.stringify(this.site)},"at":"${new Date().toISOString()}"}`;
    const lines = entries.map(
      (entry) => JSON.stringify(Object.assign({ hash: "" }, entry)).slice(0, -1) + shared,
    );
    try {
      const isNew = !existsSync(this.file);
      mkdirSync(homeFolder(), { recursive: true, mode: 0o700 });
      flushed(openSync(this.file, "a", 0o600), (handle) => {
        fchmodSync(handle, 0o600);
        // The first line end closes a line that a kill cut short.
        const bytes = Buffer.from(`\n${lines.join("\n")}\n`);
        writeFileSync(handle, bytes);
        this.knownBytes += bytes.length;
      });
      if (isNew && process.platform !== "win32") flushed(openSync(homeFolder(), "r"));
    } catch (cause) {
      throw this.unusable("written", cause);
    }
  }

  private unusable(how: string, cause: unknown): SealstoneError {
    return new SealstoneError(
      "InvalidInput",
      `The journal ${this.file} cannot be ${how}: ${causeOf(cause)}. Set SEALSTONE_HOME to a folder of your own.`,
      { cause },
    );
  }
}

function flushed(handle: number, write?: (handle: number) => void): void {
  try {
    write?.(handle);
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

/** A line that was cut short is of a request that was never sent, or of an answer that can be had again. */
function parseLine(line: string): (JournalEntry & { site: string }) | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
