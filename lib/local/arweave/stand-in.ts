import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { ItemStore, type StoredItem } from "./item-store";

const MAX_ITEM_BYTES = 4 * 2 ** 30;
const MAX_QUERY_BYTES = 64 * 1024;
const BLOCK_MS = 50;
const FINAL_CONFIRMATIONS = 18;
const RECEIPT_DEADLINE_BLOCKS = 200;
const WINC_PER_BYTE = 1_000n;
/** Every address has this much, and it is never spent. */
const BALANCE_WINC = 10n ** 15n;

type Reply = [status: number, body: unknown];
const NOT_FOUND: Reply = [404, "Not Found"];

const heightAt = (time: number): number => Math.floor(time / BLOCK_MS);
const minedHeight = (item: StoredItem): number => heightAt(item.receivedAt) + 1;
const confirmations = (item: StoredItem): number => heightAt(Date.now()) - minedHeight(item) + 1;

/** Each item travels in a bundle of its own. Reversing the bytes leads from either id to the other. */
const pairedId = (id: string): string => Buffer.from(id, "base64url").reverse().toString("base64url");

/** A local stand-in for a Turbo bundler and an Arweave gateway, with only the routes that Sealstone uses. */
export async function createStandIn(folder: string): Promise<Server> {
  const store = await ItemStore.open(folder);
  return createServer({ requestTimeout: 0 }, async (request, response) => {
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("access-control-allow-headers", "*");
    // A published page must not run scripts, nor be read as another type.
    response.setHeader("content-security-policy", "sandbox");
    response.setHeader("x-content-type-options", "nosniff");
    try {
      const reply = await answer(store, request, response);
      if (!reply) return;
      const [status, body] = reply;
      const isText = typeof body === "string";
      response.writeHead(status, { "content-type": isText ? "text/plain" : "application/json" });
      response.end(isText ? body : JSON.stringify(body));
    } catch {
      if (response.headersSent) response.destroy();
      else response.writeHead(503).end();
    }
  });
}

async function answer(
  store: ItemStore,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Reply | undefined> {
  const path = request.url?.split("?")[0] ?? "";
  if (request.method === "OPTIONS") return [204, ""];
  if (request.method === "POST") {
    const limit = path === "/graphql" ? MAX_QUERY_BYTES : MAX_ITEM_BYTES;
    if (!request.headers["content-length"]) return [411, "Content-Length is required."];
    if (Number(request.headers["content-length"]) > limit) return [413, `The limit is ${limit} bytes.`];
    if (path === "/graphql") return query(store, await text(request));
    return path === "/v1/tx/ethereum" ? upload(store, request) : NOT_FOUND;
  }
  if (path === "/" || path === "/info") return [200, { network: "local", height: heightAt(Date.now()) }];
  if (path === "/v1/info") return [200, { freeUploadLimitBytes: 0 }];
  if (path === "/v1/account/balance/ethereum") return [200, { winc: `${BALANCE_WINC}` }];
  const pricedBytes = /^\/v1\/price\/bytes\/(\d{1,15})$/.exec(path)?.[1];
  if (pricedBytes) return [200, { winc: `${BigInt(pricedBytes) * WINC_PER_BYTE}` }];

  const [, prefix = "", id = "", suffix = ""] = /^(.*?)\/([\w-]{43})(\/status)?$/.exec(path) ?? [];
  const route = `${prefix}/:id${suffix}`;
  const item = await store.find(route === "/tx/:id/status" ? pairedId(id) : id);
  if (!item) return NOT_FOUND;
  switch (route) {
    case "/v1/tx/:id/status":
      return [200, { status: confirmations(item) >= FINAL_CONFIRMATIONS ? "FINALIZED" : "CONFIRMED" }];
    case "/tx/:id/status":
      if (confirmations(item) < 1) return [202, "Pending"];
      return [200, { block_height: minedHeight(item), number_of_confirmations: confirmations(item) }];
    case "/raw/:id":
    case "/:id":
      await pipeline(store.readData(item), response.writeHead(200, headersOf(item)));
      return undefined;
    default:
      return NOT_FOUND;
  }
}

async function upload(store: ItemStore, request: IncomingMessage): Promise<Reply> {
  const item = await store.add(request);
  if (item === "invalid") return [400, "The data item or its signature is invalid."];
  if (item === "duplicate") return [202, "This data item is already uploaded."];
  const deadlineHeight = heightAt(item.receivedAt) + RECEIPT_DEADLINE_BLOCKS;
  return [200, { id: item.id, timestamp: item.receivedAt, deadlineHeight, winc: "0" }];
}

/** Answers `transaction(id:)`, with the id inline or in a variable. */
async function query(store: ItemStore, body: string): Promise<Reply> {
  const id = /"([\w-]{43})\\?"/.exec(body)?.[1];
  if (!id) return [400, { errors: [{ message: "The stand-in answers only transaction(id:)." }] }];
  const dataItem = await store.find(id);
  const item = dataItem ?? (await store.find(pairedId(id)));
  if (!item) return [200, { data: { transaction: null } }];
  const isMined = confirmations(item) >= 1;
  const transaction = {
    id,
    data: { size: String(item.dataSize) },
    block: isMined ? { height: minedHeight(item) } : null,
    bundledIn: isMined && dataItem ? { id: pairedId(id) } : null,
  };
  return [200, { data: { transaction } }];
}

/** Like a gateway, this turns two of the tags into headers. */
function headersOf(item: StoredItem): Record<string, string | number> {
  const headers: Record<string, string | number> = { "content-type": "application/octet-stream" };
  for (const { name, value } of item.tags) {
    if (/^content-(type|encoding)$/i.test(name) && /^[ -~]+$/.test(value))
      headers[name.toLowerCase()] = value;
  }
  return { ...headers, "content-length": item.dataSize };
}
