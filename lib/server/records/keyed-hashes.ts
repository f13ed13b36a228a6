import { DIGITAL_DOCUMENT_ID } from "@/lib/core/records/document";
import { type Value } from "@/lib/core/records/fields";
import type { Hex } from "@/lib/core/values/hash";
import { keyedHash, serverKey } from "../platform/server-key";
import { config } from "../platform/settings/config";

/** A verifier types text, on a keyboard that may curl its quotes. So 7 is "7", and O’Neil is O'Neil. */
export function asTyped(value: Value | undefined): string | undefined {
  return value?.toString().replace(/[‘’ʼ]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, " ");
}

/** What a searchable value is stored as. */
export function searchKey(schemaId: string, name: string, value: Value): string {
  return keyedHash("record search", schemaId, name, asTyped(value));
}

/** What a private value is compared by. It differs from record to record, so equal values do not show. */
export function comparisonKey(recordHash: string, name: string, value: Value): string {
  return keyedHash("record comparison", recordHash, name, asTyped(value));
}

/** Finds the DigitalDocument records of a file. A site without a secret has none. */
export function documentKey(hash: Hex): string {
  return config().ENCRYPTION_SECRET ? searchKey(DIGITAL_DOCUMENT_ID, "sha256", hash) : "";
}

/** Encrypts the disclosure of a DigitalDocument's file. */
export const documentFileKey = (): Buffer => serverKey("document files");
