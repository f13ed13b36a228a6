import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { pipeline, type Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { AwsV4Signer } from "aws4fetch";
import { SealstoneError } from "@/lib/core/errors";
import { describeError, log } from "../log";
import { config } from "../settings/config";

// The little of S3 that the stores need. It asks no address but the bucket's, with the keys in the settings.

export interface StoredObject {
  key: string;
  bytes: number;
  modifiedAt: number;
}

const SILENCE_MS = 60_000;

export function hasBucket(): boolean {
  return config().S3_BUCKET_URL !== undefined;
}

export async function putObject(key: string, body: Buffer | Readable, bytes: number): Promise<void> {
  (await send("PUT", key, body, bytes)).resume();
}

export async function getObject(key: string): Promise<Readable | undefined> {
  const response = await send("GET", key);
  if (response.statusCode !== 404) return response;
  response.resume();
}

export async function deleteObject(key: string): Promise<void> {
  (await send("DELETE", key)).resume();
}

/** In the order of their keys. Ours hold no character that XML escapes. */
export async function listObjects(prefix: string): Promise<StoredObject[]> {
  const field = (xml: string, name: string): string => new RegExp(`<${name}>([^<]*)`).exec(xml)?.[1] ?? "";
  const objects: StoredObject[] = [];
  for (let more = true; more;) {
    const marker = objects.at(-1)?.key;
    const page = await text(
      await send("GET", `?${new URLSearchParams({ prefix, ...(marker && { marker }) })}`),
    );
    if (!page.includes("<ListBucketResult")) throw unavailable("S3_BUCKET_URL does not name a bucket.");
    const entries = page.split("<Contents>").slice(1);
    for (const entry of entries) {
      const modifiedAt = Date.parse(field(entry, "LastModified"));
      objects.push({ key: field(entry, "Key"), bytes: Number(field(entry, "Size")), modifiedAt });
    }
    more = entries.length > 0 && field(page, "IsTruncated") === "true";
  }
  return objects;
}

async function send(
  method: string,
  path: string,
  body?: Buffer | Readable,
  bytes = 0,
): Promise<IncomingMessage> {
  const { S3_BUCKET_URL, S3_REGION, S3_ACCESS_KEY_ID = "", S3_SECRET_ACCESS_KEY = "" } = config();
  const { url, headers } = await new AwsV4Signer({
    method,
    url: `${S3_BUCKET_URL}/${path}`,
    service: "s3",
    region: S3_REGION,
    accessKeyId: S3_ACCESS_KEY_ID,
    secretAccessKey: S3_SECRET_ACCESS_KEY,
  }).sign();
  if (body) headers.set("content-length", `${bytes}`);

  // `fetch` would copy each body, and keep a streamed one in memory.
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method, headers: Object.fromEntries(headers), timeout: SILENCE_MS };
    const request = (url.protocol === "https:" ? https : http).request(url, options, resolve);
    request.on("error", (error) => reject(unavailable(describeError(error))));
    request.on("timeout", () => request.destroy(new Error("The bucket does not answer.")));
    if (!body || Buffer.isBuffer(body)) request.end(body);
    else pipeline(body, request, () => {});
  });
  const status = response.statusCode ?? 0;
  if (status < 300 || (status === 404 && method !== "PUT")) return response;
  const code = /<Code>(\w+)/.exec(await text(response))?.[1];
  throw unavailable(`The bucket answered ${method} with ${status} ${code ?? ""}`);
}

function unavailable(cause: string): SealstoneError {
  log().warn({ error: cause }, "the bucket failed");
  return new SealstoneError("Unavailable", "The storage for uploads cannot be used. Try again in a moment.");
}
