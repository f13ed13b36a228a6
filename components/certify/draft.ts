import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import type { MintItem } from "@/lib/chain/mint";
import { messageOf } from "@/lib/core/errors";
import { hashOfText, linkOf } from "@/lib/core/tokens/uri";
import { type Hex, parseHash } from "@/lib/core/values/hash";
import { textProblem, titleFromName } from "@/lib/core/values/limits";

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
  /** A link, or inline text. */
  uri: string;
  uriHash: string;
  publish: boolean;
  /** For an approved issuer. Each file's title then serves as its description. */
  noFee: boolean;
  recipients: string;
}

export const EMPTY_DRAFT: Draft = {
  titles: {},
  description: "",
  recipient: "",
  uri: "",
  uriHash: "",
  publish: false,
  noFee: false,
  recipients: "",
};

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
  const { uri, uriHash } = readUri(draft);
  return files.map((entry) => ({
    hash: entry.hash,
    title: titleOf(entry, draft).trim(),
    description: draft.description.trim(),
    uri,
    uriHash,
    publish: draft.publish && entry.file.size <= uploadBytes,
  }));
}

/** Inline text is kept exactly as typed, and hashed here. A link may bring the hash of what it leads to. */
export function readUri(draft: Draft): {
  uri?: string;
  uriHash?: Hex;
  problem?: string;
  hashProblem?: string;
} {
  if (draft.uri.trim() === "") return {};
  const isLink = linkOf(draft.uri) !== undefined;
  const uri = isLink ? draft.uri.trim() : draft.uri;
  const problem = textProblem("uri", uri);
  try {
    return {
      uri,
      problem,
      uriHash: isLink && draft.uriHash.trim() ? parseHash(draft.uriHash) : hashOfText(uri),
    };
  } catch (error) {
    return { uri, problem, hashProblem: messageOf(error) };
  }
}
