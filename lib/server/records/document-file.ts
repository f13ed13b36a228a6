import type { Disclosed } from "@/lib/core/records/disclosure";
import { valuesIn } from "@/lib/core/records/tree";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { unseal } from "../platform/sealed";
import { config } from "../platform/settings/config";
import { documentFileKey } from "./keyed-hashes";

// A DigitalDocument is about a file, so its page and certificate need the file's hash. As a searchable value,
// that is kept from the database.

/** The file that a DigitalDocument names, and the disclosure that proves it. */
export interface DocumentFile {
  hash: Hex;
  disclosed: Disclosed;
}

/** Undefined for another kind of record, and for one that is too old to have it. */
export async function fileOfRecord(id: string): Promise<DocumentFile | undefined> {
  const record = await db().record.findUnique({ where: { id }, select: { sealedFile: true } });
  if (!record?.sealedFile || !config().ENCRYPTION_SECRET) return undefined;
  const text = unseal(documentFileKey(), Buffer.from(record.sealedFile, "base64"));
  const disclosed: Disclosed | undefined = text && JSON.parse(text);
  return disclosed && { hash: valuesIn(disclosed).sha256 as Hex, disclosed };
}
