import { createCipheriv } from "node:crypto";
import type { StampHasher } from "@/lib/core/stamps/stamp-hashing";
import type { Hex } from "@/lib/core/values/hash";
import { serverKey } from "../platform/server-key";
import { config } from "../platform/settings/config";

// The key of an account's stamp is kept, so that its issuer can revoke by signing in. It is encrypted with
// AES-CTR. The nullifier is the key's own hash, so it is both a unique nonce and the check on decrypting.

const PURPOSE = "stamp keys";

export const canKeepKeys = (): boolean => config().ENCRYPTION_SECRET !== undefined;

/**
 * Each key as `crypt` seals it, in hexadecimal. Setting up a cipher takes far longer than two blocks do, so one
 * cipher encrypts the counters of all.
 */
export function sealKeys(keys: Hex[], nullifiers: Hex[], secret = serverKey(PURPOSE)): string[] {
  const counters = Buffer.alloc(keys.length * 32);
  nullifiers.forEach((nullifier, at) => {
    const nonce = nullifier.slice(2, 34);
    counters.write(nonce + nonce, at * 32, "hex");
    // The second block's counter is one more.
    let byte = at * 32 + 31;
    while (byte >= at * 32 + 16 && ++(counters[byte] as number) > 255) byte--;
  });
  const stream = createCipheriv("aes-256-ecb", secret, null).update(counters);
  const sealed = Buffer.from(keys.map((key) => key.slice(2)).join(""), "hex");
  for (let at = 0; at < sealed.length; at++) (sealed[at] as number) ^= stream[at] as number;
  return keys.map((_, at) => sealed.toString("hex", at * 32, at * 32 + 32));
}

/** Null if none was kept, or if it was sealed under another ENCRYPTION_SECRET. */
export function openKey(sealed: Uint8Array | null, nullifier: Hex, hasher: StampHasher): Hex | null {
  if (!sealed || !canKeepKeys()) return null;
  const key: Hex = `0x${crypt(sealed, nullifier).toString("hex")}`;
  return hasher.nullifier(key) === nullifier ? key : null;
}

function crypt(bytes: Uint8Array, nullifier: Hex): Buffer {
  const nonce = Buffer.from(nullifier.slice(2, 34), "hex");
  return createCipheriv("aes-256-ctr", serverKey(PURPOSE), nonce).update(bytes);
}
