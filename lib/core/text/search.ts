/** A short number is in every other hash, so only this much of a hash's or an id's beginning counts. */
export const SHORTEST_CODE = 6;

export function withoutCaseAndAccents(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replaceAll("ς", "σ");
}

/** What a search asks for. A proof's link stands for its id. */
export function searchWords(query: string): string[] {
  return withoutCaseAndAccents(query)
    .split(/[\s\0]+/)
    .map((word) => word.replace(/^sha-?256:|^.*\/proof\//, ""))
    .filter(Boolean);
}
