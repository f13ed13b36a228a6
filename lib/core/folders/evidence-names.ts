export const INDEX_NAME = "sealstone-index.csv";

/** File systems allow 255, and a number and a suffix must fit too. */
const MAX_NAME_BYTES = 220;

/** A path that stays inside the folder that it is unpacked in, and that Windows, macOS and Linux all accept. */
function safePath(path: string): string {
  return path.normalize().split("/").filter(Boolean).map(safeName).join("/") || "file";
}

function safeName(name: string): string {
  const plain = name
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"\\|?*]/gu, "_")
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, "_");
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(MAX_NAME_BYTES));
  return plain.slice(0, read).replace(/[. ]$/, "_");
}

/** Gives each call another safe path, also where a file system ignores case. */
export function uniquePaths(): (path: string) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (path) => {
    const safe = safePath(path);
    let [unique, count] = [safe, counts.get(safe.toLowerCase()) ?? 1];
    while (taken.has(unique.toLowerCase())) unique = `${safe} (${++count})`;
    counts.set(safe.toLowerCase(), count);
    taken.add(unique.toLowerCase());
    return unique;
  };
}

/** A path in the form in which it is compared with the name of evidence. */
export const comparablePath = (path: string): string => safePath(path).toLowerCase();

/** The paths that evidence may be named after: with the number of a repeated name, and without. */
export function subjectsOf(evidencePath: string): string[] {
  const stem = /^(.+)\.sealstone(?:\.\d+| ?\(\d+\))?\.(?:json|pdf)$/is.exec(evidencePath)?.[1];
  return stem ? [...new Set([stem, stem.replace(/ \(\d+\)$/, "")])].map(comparablePath) : [];
}
