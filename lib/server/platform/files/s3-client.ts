import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { pipeline, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { AwsV4Signer } from "aws4fetch";
import { pause } from "@/lib/core/timing/pause";
import type { Config } from "../settings/schema";
import { regionOfHost } from "./s3-region";

export type BucketSettings = Partial<
  Pick<Config, "S3_BUCKET_URL" | "S3_REGION" | "S3_ACCESS_KEY_ID" | "S3_SECRET_ACCESS_KEY">
>;

export interface StoredObject {
  key: string;
  bytes: number;
  modifiedAt: number;
}

/** A stream is opened anew for each try. */
export type ObjectBody = Buffer | { bytes: number; open: () => Readable };

interface Call {
  method: string;
  path: string;
  headers?: Record<string, string>;
  body?: ObjectBody;
}

const SILENCE_MS = 60_000;
const RETRY_PAUSES_MS = [50, 200, 800, 2_000];
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const PASSING_CODES = ["RequestTimeout", "OperationAborted", "ECONNRESET", "EPIPE", "EAI_AGAIN"];

const field = (xml: string, name: string): string => new RegExp(`<${name}>([^<]*)`).exec(xml)?.[1] ?? "";

/** S3 expects its clients to try these again. */
class PassingError extends Error {}

const isPassing = (error: unknown): boolean =>
  error instanceof PassingError || PASSING_CODES.includes((error as NodeJS.ErrnoException).code ?? "");

/** The little of S3 that the stores need. It asks no address but the bucket's, with the keys in the settings. */
export class S3Client {
  private region: string;

  constructor(private readonly settings: BucketSettings) {
    this.region = settings.S3_REGION ?? regionOfHost(new URL(settings.S3_BUCKET_URL ?? "").hostname);
  }

  async put(key: string, body: ObjectBody): Promise<void> {
    await retried(async () => text(await this.send({ method: "PUT", path: key, body })));
  }

  async get(key: string): Promise<Readable | undefined> {
    const response = await retried(() => this.send({ method: "GET", path: key }));
    return response.statusCode === 404 ? undefined : Readable.from(this.resumed(key, response));
  }

  async delete(key: string): Promise<void> {
    (await retried(() => this.send({ method: "DELETE", path: key }))).resume();
  }

  /** In the order of their keys. Ours hold no character that XML escapes. */
  async list(prefix: string): Promise<StoredObject[]> {
    const objects: StoredObject[] = [];
    for (let marker: string | undefined = ""; marker !== undefined;) {
      const path: string = `?${new URLSearchParams({ prefix, ...(marker && { marker }) })}`;
      const page = await retried(async () => text(await this.send({ method: "GET", path })));
      if (!page.includes("<ListBucketResult")) throw new Error("S3_BUCKET_URL does not name a bucket.");
      for (const entry of page.split("<Contents>").slice(1)) {
        const modifiedAt = Date.parse(field(entry, "LastModified"));
        objects.push({ key: field(entry, "Key"), bytes: Number(field(entry, "Size")), modifiedAt });
      }
      // A page can be empty and still not be the last.
      const next = field(page, "NextMarker") || objects.at(-1)?.key;
      const isLast = field(page, "IsTruncated") !== "true";
      if (!isLast && (!next || next === marker)) throw new Error("The bucket's listing does not advance.");
      marker = isLast ? undefined : next;
    }
    return objects;
  }

  /** An object's bytes. Where the connection is cut, it asks for the rest of the same version. */
  private async *resumed(key: string, first: IncomingMessage): AsyncGenerator<Buffer> {
    const { etag } = first.headers;
    let received = 0;
    for (let response = first, idleTries = 0; ; idleTries++) {
      try {
        for await (const chunk of response as AsyncIterable<Buffer>) {
          [received, idleTries] = [received + chunk.length, 0];
          yield chunk;
        }
        return;
      } catch (error) {
        if (!isPassing(error) || idleTries >= RETRY_PAUSES_MS.length) throw error;
      }
      const headers = { range: `bytes=${received}-`, ...(etag && { "if-match": etag }) };
      response = await retried(() => this.send({ method: "GET", path: key, headers }));
      if (!response.headers["content-range"]?.startsWith(`bytes ${received}-`)) {
        response.destroy();
        throw new Error(`The bucket did not send the rest of ${key}.`);
      }
    }
  }

  /** One try. It gives a success, or a 404 for a missing key, whose body is read already. */
  private async send(call: Call): Promise<IncomingMessage> {
    const signedFor = this.region;
    const response = await this.exchange(call);
    const status = response.statusCode ?? 0;
    if (status < 300) return response;
    const xml = await text(response);
    const code = field(xml, "Code");
    if (status === 404 && code !== "NoSuchBucket" && call.method !== "PUT" && !call.path.startsWith("?"))
      return response;

    const answered = `The bucket answered ${call.method} with ${status} ${code}`.trim();
    const region = `${response.headers["x-amz-bucket-region"] ?? field(xml, "Region")}`;
    if (/^[\w-]+$/.test(region) && region !== signedFor) {
      if (this.settings.S3_REGION || status < 400)
        throw new Error(`${answered}. It is in ${region}: check S3_BUCKET_URL and S3_REGION.`);
      this.region = region;
      throw new PassingError(`${answered}.`);
    }
    const passes = PASSING_STATUSES.includes(status) || PASSING_CODES.includes(code);
    throw new (passes ? PassingError : Error)(`${answered}.`);
  }

  private async exchange({ method, path, headers: given, body }: Call): Promise<IncomingMessage> {
    const { S3_BUCKET_URL, S3_ACCESS_KEY_ID = "", S3_SECRET_ACCESS_KEY = "" } = this.settings;
    const { url, headers } = await new AwsV4Signer({
      method,
      url: `${S3_BUCKET_URL}/${path}`,
      headers: given,
      service: "s3",
      region: this.region,
      accessKeyId: S3_ACCESS_KEY_ID,
      secretAccessKey: S3_SECRET_ACCESS_KEY,
    }).sign();
    if (body) headers.set("content-length", `${Buffer.isBuffer(body) ? body.length : body.bytes}`);

    // `fetch` would copy each body, and keep a streamed one in memory.
    return new Promise((resolve, reject) => {
      const options = { method, headers: Object.fromEntries(headers), timeout: SILENCE_MS };
      const request = (url.protocol === "https:" ? https : http).request(url, options, resolve);
      request.on("error", reject);
      request.on("timeout", () => request.destroy(new Error("The bucket does not answer.")));
      if (!body || Buffer.isBuffer(body)) request.end(body);
      else pipeline(body.open(), request, () => {});
    });
  }
}

async function retried<T>(attempt: () => Promise<T>): Promise<T> {
  for (const ms of RETRY_PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!isPassing(error)) throw error;
      await pause(ms * (0.5 + Math.random() / 2));
    }
  }
  return attempt();
}
