import { SealstoneError } from "@/lib/core/errors";
import { encodingOf } from "@/lib/core/text/decode";
import { formatBytes } from "@/lib/core/text/format";
import { type Hex, parseHash } from "@/lib/core/values/hash";

const MAX_LIST_BYTES = 256 * 1024 ** 2;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", "\\": "\\" };

export function assertListSize(bytes: number): void {
  if (bytes > MAX_LIST_BYTES)
    throw new SealstoneError("TooLarge", `A list of hashes has at most ${formatBytes(MAX_LIST_BYTES)}.`);
}

/** `sha256sum -z` ends its lines with NUL. A name is only shown, so a byte that is not UTF-8 does no harm. */
export function linesOf(list: Uint8Array): string[] {
  const text = new TextDecoder(encodingOf(list)).decode(list);
  return text.split(text.includes("\0") ? "\0" : /\r\n?|\n/);
}

/** A line of `sha256sum`, with or without `--tag`, or a bare hash. Undefined for a blank line or a comment. */
export function parseHashLine(line: string): { hash: Hex; name?: string } | undefined {
  const text = line.trimStart();
  if (text === "" || text.startsWith("#")) return undefined;
  const rest = text.replace(/^\\/, "");
  const tagged = /^SHA2?-?256 ?\((?<name>.*)\) ?= (?<digits>\S+)\s*$/is.exec(rest);
  const plain = /^(?<digits>(?:sha-?256:\s*)?\S*)(?:\s[ *]?(?<name>.*))?$/is.exec(rest);
  const { digits = "", name = "" } = (tagged ?? plain)?.groups ?? {};
  const unescaped =
    rest === text ? name : name.replace(/\\(.)/g, (all, letter: string) => ESCAPES[letter] ?? all);
  return { hash: parseHash(digits), name: unescaped.trim() ? unescaped : undefined };
}
