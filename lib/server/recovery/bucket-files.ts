import { createReadStream } from "node:fs";
import { rm, stat } from "node:fs/promises";
import path from "node:path";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import type { S3Client } from "../platform/files/s3-client";
import type { Entry } from "./backup-file";

// An object goes into a backup under the path that it would have on disk, so either store can take it back.

const PREFIXES = ["sealed/", "accepted/"];
const FOLDER = "uploads/";
const OUR_KEY = /^(sealed|accepted)(\/[\w-]+)+$/;

/** What the bucket fails to give is named, and does not cost the rest of the backup. */
export async function* dumpBucket(bucket: S3Client): AsyncGenerator<Entry> {
  for (const prefix of PREFIXES) {
    let key: string | undefined;
    try {
      for ({ key } of await bucket.list(prefix)) if (OUR_KEY.test(key)) yield* dumpObject(bucket, key);
    } catch (error) {
      const what = `What the bucket has under ${prefix}${key ? `, from ${key} on` : ""}. ${messageOf(error)}`;
      yield { kind: "lack", what, cutPath: key && FOLDER + key };
    }
  }
}

async function* dumpObject(bucket: S3Client, key: string): AsyncGenerator<Entry> {
  // A running server removes an object once it is done with it.
  const object = await bucket.get(key);
  if (!object) return;
  const file = { kind: "file", path: FOLDER + key } as const;
  let offset = 0;
  for await (const piece of object as AsyncIterable<Buffer>) {
    yield { ...file, offset, base64: piece.toString("base64") };
    offset += piece.length;
  }
  if (offset === 0) yield { ...file, offset, base64: "" };
}

/** Moves restored files to the bucket, where a server that has one looks for them. It writes over nothing. */
export async function moveToBucket(
  bucket: S3Client,
  present: Set<string>,
  dataDir: string,
  paths: string[],
): Promise<void> {
  for (const name of paths) {
    const [key, file] = [name.slice(FOLDER.length), path.join(dataDir, name)];
    if (!name.startsWith(FOLDER) || !OUR_KEY.test(key)) continue;
    const body = { bytes: (await stat(file)).size, open: () => createReadStream(file) };
    if (!present.has(key)) await bucket.put(key, body).catch(unusable);
    await rm(file);
  }
}

export async function keysIn(bucket: S3Client): Promise<Set<string>> {
  const listings = await Promise.all(PREFIXES.map((prefix) => bucket.list(prefix))).catch(unusable);
  return new Set(listings.flat().map(({ key }) => key));
}

function unusable(cause: unknown): never {
  throw new SealstoneError("Unavailable", `The bucket at S3_BUCKET_URL cannot be used. ${messageOf(cause)}`, {
    cause,
  });
}
