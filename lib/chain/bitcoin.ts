import { SealstoneError } from "@/lib/core/errors";
import { type BitcoinHeader, parseBitcoinHeader } from "@/lib/core/witnesses/bitcoin-header";
import { fetchLimited } from "./fetch-limited";

const MAX_ANSWER_BYTES = 4_096;

/** Asks a Bitcoin Core node, or an explorer with Esplora's API. A login goes in the URL, and into no error. */
export function bitcoinHeadersFrom(url: string): (height: number) => Promise<BitcoinHeader> {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw new SealstoneError("InvalidInput", "The Bitcoin URL must begin with https:// or http://.");
  const { origin, host, pathname, search, username, password } = new URL(url);
  const base = origin + pathname.replace(/\/+$/, "");
  const login = username && `Basic ${btoa(decodeURIComponent(`${username}:${password}`))}`;
  async function ask(path: string, body?: object): Promise<string> {
    const headers = {
      ...(login && { authorization: login }),
      ...(body && { "content-type": "application/json" }),
    };
    const init = body ? { headers, method: "POST", body: JSON.stringify(body) } : { headers };
    const { status, bytes } = await fetchLimited(base + path + search, MAX_ANSWER_BYTES, init);
    if (status !== 200) throw new Error(`Status ${status}`);
    return new TextDecoder().decode(bytes).trim();
  }
  const call = async (method: string, ...params: unknown[]): Promise<string> =>
    JSON.parse(await ask("", { jsonrpc: "1.0", id: 1, method, params })).result;

  async function read(hash: string, headerOf: (hash: string) => Promise<string>): Promise<BitcoinHeader> {
    const header = /^[0-9a-f]{64}$/.test(hash) ? parseBitcoinHeader(await headerOf(hash)) : undefined;
    if (header?.hash !== hash) throw new Error("The header is not that block's.");
    return header;
  }
  const fromExplorer = async (height: number): Promise<BitcoinHeader> =>
    read(await ask(`/block-height/${height}`), (hash) => ask(`/block/${hash}/header`));
  const fromNode = async (height: number): Promise<BitcoinHeader> =>
    read(await call("getblockhash", height), (hash) => call("getblockheader", hash, false));

  return (height) =>
    fromExplorer(height)
      .catch(() => fromNode(height))
      .catch(() =>
        Promise.reject(new SealstoneError("Unavailable", `${host} gave no header of block ${height}.`)),
      );
}
