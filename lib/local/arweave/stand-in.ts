import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { ItemStore, MAX_ITEM_BYTES, type StoredItem } from "./item-store";
import { Ledger, priceOf } from "./ledger";
import { serveData } from "./serve-data";

const MAX_QUERY_BYTES = 64 * 1024;
const BLOCK_MS = 50;
const FINAL_CONFIRMATIONS = 18;
const RECEIPT_DEADLINE_BLOCKS = 200;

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
  const ledger = new Ledger();
  return createServer({ requestTimeout: 0 }, async (request, response) => {
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("access-control-allow-headers", "*");
    // A published page must not run scripts, nor be read as another type.
    response.setHeader("content-security-policy", "sandbox");
    response.setHeader("x-content-type-options", "nosniff");
    try {
      const reply = await answer(store, ledger, request, response);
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
  ledger: Ledger,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Reply | undefined> {
  const [path = "", search] = request.url?.split("?") ?? [];
  if (request.method === "OPTIONS") return [204, ""];
  if (request.method === "POST") {
    const limit = path === "/graphql" ? MAX_QUERY_BYTES : MAX_ITEM_BYTES;
    if (path === "/graphql" && !request.headers["content-length"])
      return [411, "Content-Length is required."];
    if (Number(request.headers["content-length"]) > limit) return [413, `The limit is ${limit} bytes.`];
    if (path === "/graphql") return query(store, await text(request));
    return /^(\/v1)?\/tx(\/\w+)?$/.test(path) ? upload(store, ledger, request) : NOT_FOUND;
  }
  if (path === "/" || path === "/info") return [200, { network: "local", height: heightAt(Date.now()) }];
  if (path === "/v1/info") return [200, { freeUploadLimitBytes: 0 }];
  if (path === "/v1/account/balance/ethereum")
    return [200, { winc: `${ledger.balanceOf(new URLSearchParams(search).get("address") ?? "")}` }];
  const pricedBytes = /^\/v1\/price\/bytes\/(\d{1,15})$/.exec(path)?.[1];
  if (pricedBytes) return [200, { winc: `${priceOf(pricedBytes)}` }];

  const [, prefix = "", id = "", suffix = ""] = /^(.*?)\/([\w-]{43})(\/status)?$/.exec(path) ?? [];
  const route = `${prefix}/:id${suffix}`;
  const item = await store.find(route === "/tx/:id/status" ? pairedId(id) : id);
  if (!item) return NOT_FOUND;
  switch (route) {
    case "/v1/tx/:id/status":
      return [
        200,
        {
          status: confirmations(item) >= FINAL_CONFIRMATIONS ? "FINALIZED" : "CONFIRMED",
          bundleId: pairedId(id),
        },
      ];
    case "/tx/:id/status":
      if (confirmations(item) < 1) return [202, "Pending"];
      return [200, { block_height: minedHeight(item), number_of_confirmations: confirmations(item) }];
    case "/raw/:id":
    case "/:id":
      await serveData(store, item, request, response);
      return undefined;
    default:
      return NOT_FOUND;
  }
}

/** Like Turbo, it charges for each post that it takes, also of an item that it has. Its receipt is not signed. */
async function upload(store: ItemStore, ledger: Ledger, request: IncomingMessage): Promise<Reply> {
  const { "content-type": type = "application/octet-stream" } = request.headers;
  if (type !== "application/octet-stream") return [400, "The Content-Type must be application/octet-stream."];
  const item = await store.add(request);
  if (item === "invalid") return [400, "The data item or its signature is invalid."];
  if (item === "under way") return [202, "Another upload of this data item is under way."];
  const price = priceOf(item.dataStart + item.dataSize);
  ledger.charge(item.signer, price);
  const deadlineHeight = heightAt(item.receivedAt) + RECEIPT_DEADLINE_BLOCKS;
  return [200, { id: item.id, timestamp: item.receivedAt, deadlineHeight, winc: `${price}` }];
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
    tags: dataItem?.tags ?? [],
    block: isMined ? { height: minedHeight(item) } : null,
    bundledIn: isMined && dataItem ? { id: pairedId(id) } : null,
  };
  return [200, { data: { transaction } }];
}
