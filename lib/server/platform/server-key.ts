import { createHmac, createSecretKey, hkdfSync, type KeyObject } from "node:crypto";
import { SealstoneError } from "@/lib/core/errors";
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
