import { createCipheriv } from "node:crypto";
import type { StampHasher } from "@/lib/core/stamps/stamp-hashing";
import type { Hex } from "@/lib/core/values/hash";
import { serverKeyObject } from "../platform/server-key";
import { config } from "../platform/settings/config";

// The key of an account's stamp is kept, so that its issuer can revoke by signing in. It is encrypted with
// AES-CTR. The nullifier is the key's own hash, so it is both a unique nonce and the check on decrypting.

export const canKeepKeys = (): boolean => config().ENCRYPTION_SECRET !== undefined;

export function sealKey(key: Hex, nullifier: Hex): Buffer {
  return crypt(Buffer.from(key.slice(2), "hex"), nullifier);
}

/** Null if none was kept, or if it was sealed under another ENCRYPTION_SECRET. */
export function openKey(sealed: Uint8Array | null, nullifier: Hex, hasher: StampHasher): Hex | null {
  if (!sealed || !canKeepKeys()) return null;
  const key: Hex = `0x${crypt(sealed, nullifier).toString("hex")}`;
  return hasher.nullifier(key) === nullifier ? key : null;
}

function crypt(bytes: Uint8Array, nullifier: Hex): Buffer {
  const nonce = Buffer.from(nullifier.slice(2, 34), "hex");
  return createCipheriv("aes-256-ctr", serverKeyObject("stamp keys"), nonce).update(bytes);
}
