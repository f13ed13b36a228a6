import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import type { ItemStore, StoredItem } from "./item-store";

/** Sends an item's data, or the one range of it that is asked for. */
export async function serveData(
  store: ItemStore,
  item: StoredItem,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const range = rangeOf(request.headers.range, item.dataSize);
  const { start, end } = range ?? { start: 0, end: item.dataSize };
  if (range && start >= end) {
    response.writeHead(416, { "content-range": `bytes */${item.dataSize}` }).end();
    return;
  }
  response.writeHead(range ? 206 : 200, {
    ...headersOf(item),
    ...(range && { "content-range": `bytes ${start}-${end - 1}/${item.dataSize}` }),
    "content-length": end - start,
  });
  if (request.method === "HEAD" || start === end) response.end();
  else await pipeline(store.readData(item, start, end), response);
}

function rangeOf(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (first) return { start: Number(first), end: last ? Math.min(Number(last) + 1, size) : size };
  return last ? { start: Math.max(size - Number(last), 0), end: size } : undefined;
}

/** Like a gateway, this turns two of the tags into headers. */
function headersOf(item: StoredItem): Record<string, string> {
  const headers: Record<string, string> = {
    "content-type": "application/octet-stream",
    "accept-ranges": "bytes",
    "x-ar-io-trusted": "true",
  };
  for (const { name, value } of item.tags) {
    if (/^content-(type|encoding)$/i.test(name) && /^[ -~]+$/.test(value))
      headers[name.toLowerCase()] = value;
  }
  return headers;
}
