import { sha256, stringToBytes } from "viem";
import { isArweaveId } from "../publication/arweave-id";
import type { Hex } from "../values/hash";

/** The link that a proof's URI is, spelled as a browser reads it. Undefined for anything that stays text. */
export function linkOf(uri: string): string | undefined {
  const text = uri.trim();
  if (!/^(https|ar|ipfs):\/\/[^\s\p{C}]+$/iu.test(text) || !URL.canParse(text)) return undefined;
  const { href, host, username, password } = new URL(text);
  // `https://bank.example@other.example` reads as one site and leads to another.
  return host && !username && !password ? href : undefined;
}

/** Browsers do not open `ar://`, so an Arweave id goes through a gateway. */
export function openable(link: string, gatewayUrl: string): string {
  const { protocol, host } = new URL(link);
  return protocol === "ar:" && isArweaveId(host) ? `${gatewayUrl}/${link.slice("ar://".length)}` : link;
}

export function hashOfText(text: string): Hex {
  return sha256(stringToBytes(text));
}
