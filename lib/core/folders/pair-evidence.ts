import { comparablePath, subjectsOf } from "./evidence-names";

export interface Named {
  path: string;
  /** A file's own, or the one that evidence is about. None if it could not be read. */
  hash?: string;
}

export interface Pairing<File, Claim> {
  file: File;
  /** The evidence of its content. */
  claims: Claim[];
  /** Evidence that is named after it, and that is not of its content. */
  contradicted?: Claim;
}

/** `a/b/c`, `b/c`, `c` */
const endsOf = (path: string): string[] => path.split("/").map((_, at, names) => names.slice(at).join("/"));

/**
 * Only content pairs a file with evidence. A name can only speak against a file: it tells one that has changed
 * from one that is missing, and shows two files that have swapped their contents.
 */
export function pairEvidence<File extends Named, Claim extends Named>(
  files: File[],
  claims: Claim[],
): { pairings: Pairing<File, Claim>[]; missing: Claim[] } {
  const pairings = files.map((file): Pairing<File, Claim> => ({ file, claims: [] }));
  const byHash = groups(pairings, ({ file }) => (file.hash ? [file.hash] : []));
  const byEnd = groups(pairings, ({ file }) => endsOf(comparablePath(file.path)));
  const vouched = new Map<Pairing<File, Claim>, number>();
  const doubts: { pairing: Pairing<File, Claim>; claim: Claim; depth: number }[] = [];
  const used = new Set<Claim>();

  for (const claim of claims) {
    const same = new Set(claim.hash ? byHash.get(claim.hash) : []);
    for (const pairing of same) pairing.claims.push(claim);
    if (same.size > 0) used.add(claim);

    // Folders get renamed and evidence moved, so the files that share the most of its path are the named ones.
    const end = subjectsOf(claim.path)
      .flatMap(endsOf)
      .filter((it) => byEnd.has(it))
      .sort((a, b) => depthOf(b) - depthOf(a))[0];
    if (end === undefined) continue;
    const [named, depth] = [byEnd.get(end) ?? [], depthOf(end)];
    const borneOut = named.filter((pairing) => same.has(pairing));
    for (const pairing of borneOut) vouched.set(pairing, Math.max(depth, vouched.get(pairing) ?? 0));
    // A namesake in another folder is not the file that was meant. A second file at the very same path is.
    for (const pairing of named)
      if (borneOut.length === 0 || comparablePath(pairing.file.path) === end)
        doubts.push({ pairing, claim, depth });
  }

  for (const { pairing, claim, depth } of doubts.sort((a, b) => b.depth - a.depth)) {
    if (pairing.contradicted || depth <= (vouched.get(pairing) ?? 0)) continue;
    pairing.contradicted = claim;
    used.add(claim);
  }
  return { pairings, missing: claims.filter((claim) => !used.has(claim)) };
}

const depthOf = (path: string): number => path.split("/").length;

function groups<Item>(items: Item[], keysOf: (item: Item) => string[]): Map<string, Item[]> {
  const found = new Map<string, Item[]>();
  for (const item of items)
    for (const key of keysOf(item)) {
      if (!found.get(key)?.push(item)) found.set(key, [item]);
    }
  return found;
}
