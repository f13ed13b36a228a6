import type { Readable } from "node:stream";
import { SealstoneError } from "@/lib/core/errors";
import { describeError, log } from "../log";
import { config } from "../settings/config";
import { singleton } from "../singleton";
import { type ObjectBody, S3Client, type StoredObject } from "./s3-client";

// The site's bucket. A caller hears only that it failed, and the log and the error's `cause` say how.

const client = singleton("bucket", () => new S3Client(config()));

export function hasBucket(): boolean {
  return config().S3_BUCKET_URL !== undefined;
}

export function putObject(key: string, body: ObjectBody): Promise<void> {
  return client().put(key, body).catch(unavailable);
}

export function getObject(key: string): Promise<Readable | undefined> {
  return client().get(key).catch(unavailable);
}

export function deleteObject(key: string): Promise<void> {
  return client().delete(key).catch(unavailable);
}

export function listObjects(prefix: string): Promise<StoredObject[]> {
  return client().list(prefix).catch(unavailable);
}

function unavailable(cause: unknown): never {
  log().warn({ error: describeError(cause) }, "the bucket failed");
  throw new SealstoneError("Unavailable", "The storage for uploads cannot be used. Try again in a moment.", {
    cause,
  });
}
