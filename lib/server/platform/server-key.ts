import { createHmac, createSecretKey, hkdfSync, type KeyObject } from "node:crypto";
import { SealstoneError } from "@/lib/core/errors";
import { db } from "./db/client";
import { config } from "./settings/config";
import { singleton } from "./singleton";

const keys = singleton("server-keys", () => new Map<string, Buffer>());

/** A key for one purpose, derived from ENCRYPTION_SECRET. The database never holds it. */
export function serverKey(purpose: string): Buffer {
  const secret = config().ENCRYPTION_SECRET;
  if (!secret)
    throw new SealstoneError(
      "Unavailable",
      "This needs the setting ENCRYPTION_SECRET, and the site has none.",
    );
  if (!keys().has(purpose))
    keys().set(purpose, Buffer.from(hkdfSync("sha256", secret, "sealstone", purpose, 32)));
  return keys().get(purpose) as Buffer;
}

const keyObjects = singleton("server-key-objects", () => new Map<string, KeyObject>());

/** The same key, for work on every row: Node would otherwise copy the bytes into such an object at each use. */
export function serverKeyObject(purpose: string): KeyObject {
  const key = keyObjects().get(purpose) ?? createSecretKey(serverKey(purpose));
  keyObjects().set(purpose, key);
  return key;
}

/** 128 bits that only this site can work out from the values. */
export function keyedHash(purpose: string, ...values: unknown[]): string {
  return createHmac("sha256", serverKeyObject(purpose))
    .update(JSON.stringify(values))
    .digest("hex")
    .slice(0, 32);
}

/** Whether the stored keyed hashes were made with this instance's secret. With another, none would be found. */
export async function hasOwnSecret(): Promise<boolean> {
  const stored = await db().secretCheck.findFirst();
  return !stored || (config().ENCRYPTION_SECRET !== undefined && stored.value === keyedHash("check"));
}

/** Call it before storing a keyed hash. The first call ties the database to the secret. */
export async function bindToSecret(): Promise<void> {
  await db().secretCheck.createMany({ data: { value: keyedHash("check") }, skipDuplicates: true });
  await assertOwnSecret();
}

export async function assertOwnSecret(): Promise<void> {
  if (await hasOwnSecret()) return;
  throw new SealstoneError(
    "Unavailable",
    "This server's ENCRYPTION_SECRET is not the one that its records were made with.",
  );
}
