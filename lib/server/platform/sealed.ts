import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

const [IV_BYTES, TAG_BYTES] = [12, 16];

/** AES-256-GCM. `context` is not stored, and must be the same to open it. */
export function seal(key: Buffer, text: string, context = ""): Buffer {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv("aes-256-gcm", key, iv).setAAD(Buffer.from(context));
  return Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()]);
}

/** Undefined with another key or context. */
export function unseal(key: Buffer, sealed: Buffer, context = ""): string | undefined {
  const decipher = createDecipheriv("aes-256-gcm", key, sealed.subarray(0, IV_BYTES));
  decipher.setAAD(Buffer.from(context)).setAuthTag(sealed.subarray(-TAG_BYTES));
  try {
    return Buffer.concat([
      decipher.update(sealed.subarray(IV_BYTES, -TAG_BYTES)),
      decipher.final(),
    ]).toString();
  } catch {
    return undefined;
  }
}
