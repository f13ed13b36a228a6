import { quote, SealstoneError } from "../errors";

/** Gateways refuse an id whose last character carries stray bits. */
export function isArweaveId(text: string): boolean {
  return /^[A-Za-z0-9_-]{42}[AEIMQUYcgkosw048]$/.test(text);
}

/** Reads an Arweave id on its own, in an `ar://` link or in a gateway's link. */
export function parseArweaveId(input: string): string {
  const path = input
    .trim()
    .replace(/[?#].*$/s, "")
    .replace(/^(ar:\/\/|(https?:\/\/[^/]+|[^/]*\.[^/]*)\/)/i, "");
  const parts = path.split("/").filter((part) => part !== "");
  const id = parts.find(isArweaveId);
  if (id === undefined) {
    throw new SealstoneError(
      "InvalidInput",
      `${quote(input)} holds no Arweave id. Paste the 43-character id, or a link that ends with it.`,
    );
  }
  if (parts.at(-1) !== id) {
    throw new SealstoneError(
      "InvalidInput",
      "This link names a file inside an Arweave folder, and its id is the folder's. Paste the id of the file itself.",
    );
  }
  return id;
}
