import type { Hex } from "@/lib/core/hash";
import { DIGITAL_DOCUMENT_ID, type Value } from "@/lib/core/records/fields";
import { config } from "../config";
import { keyedHash } from "../server-key";

// A verifier types text, so 7 and "7" find the same record.

/** What a searchable value is stored as. */
export function searchKey(schemaId: string, name: string, value: Value): string {
  return keyedHash("record search", schemaId, name, `${value}`);
}

/** What a private value is compared by. It differs from record to record, so equal values do not show. */
export function comparisonKey(recordHash: string, name: string, value: Value): string {
  return keyedHash("record comparison", recordHash, name, `${value}`);
}

/** Finds the DigitalDocument records of a file. A site without a secret has none. */
export function documentKey(hash: Hex): string {
  return config().ENCRYPTION_SECRET ? searchKey(DIGITAL_DOCUMENT_ID, "sha256", hash) : "";
}
