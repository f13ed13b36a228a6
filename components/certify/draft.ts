import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import type { MintItem } from "@/lib/chain/mint";
import { parseAddress, ZERO_ADDRESS } from "@/lib/core/address";
import { messageOf } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/hash";
import { assertTextFits, titleFromName } from "@/lib/core/limits";

/** What the user chose to certify. Files with the same contents appear once. */
export interface Selection {
  files: HashedFile[];
  repeats: number;
  isText: boolean;
}

/** The certify form, as typed. */
export interface Draft {
  /** Only the titles that were edited. */
  titles: Partial<Record<Hex, string>>;
  description: string;
  recipient: string;
  publish: boolean;
}

export const EMPTY_DRAFT: Draft = { titles: {}, description: "", recipient: "", publish: false };

export function select(hashed: HashedFile[], isText: boolean): Selection {
  const byHash = new Map<Hex, HashedFile>();
  for (const entry of hashed) if (!byHash.has(entry.hash)) byHash.set(entry.hash, entry);
  const { compare } = new Intl.Collator("en", { numeric: true });
  const files = [...byHash.values()].sort((a, b) => compare(a.file.name, b.file.name));
  return { files, repeats: hashed.length - files.length, isText };
}

export function titleOf({ file, hash }: HashedFile, draft: Draft): string {
  // macOS spells the accents in file names as two characters, which nobody would type into a search.
  return draft.titles[hash] ?? titleFromName(file.name.normalize());
}

/** A file over the limit is certified without being published, so that nobody pays for a refused upload. */
export function mintItems(files: HashedFile[], draft: Draft, uploadBytes: number): MintItem[] {
  return files.map((entry) => ({
    hash: entry.hash,
    title: titleOf(entry, draft).trim(),
    description: draft.description.trim(),
    publish: draft.publish && entry.file.size <= uploadBytes,
  }));
}

export function textProblem(field: "title" | "description", text: string): string | undefined {
  try {
    assertTextFits(field, text.trim());
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** An empty field gives neither an address nor a problem: the token goes to whoever signs. */
export function readRecipient(input: string): { address?: Hex; problem?: string } {
  if (input.trim() === "") return {};
  try {
    const address = parseAddress(input);
    return address === ZERO_ADDRESS
      ? { problem: "Nobody owns the zero address. Give another." }
      : { address };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}
