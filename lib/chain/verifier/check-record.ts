import type { RecordBundle } from "@/lib/core/bundles/bundle";
import { SealstoneError } from "@/lib/core/errors";
import { matchReading, type Readings } from "@/lib/core/files/readings";
import { createRecordHasher, valuesIn } from "@/lib/core/records/tree";
import { plural } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import type { Content } from "@/lib/core/verdicts/verdict";

/** Whether a bundle's fields lead to its hash and, if a file is given, whether its field `sha256` is the file's. */
export async function checkRecord(
  { hash, record }: RecordBundle,
  readings?: Readings,
): Promise<{ content: Content; reading?: ReturnType<typeof matchReading> }> {
  if ((await createRecordHasher()).hashOf(record) !== hash)
    return {
      content: { agrees: false, message: "The disclosed fields are not the ones that were recorded." },
    };
  const shown = `It discloses ${plural(record.fields.length, "field")}, each as recorded.`;
  if (!readings) return { content: { agrees: true, message: shown } };

  const fileHash = valuesIn(record).sha256;
  if (typeof fileHash !== "string") {
    throw new SealstoneError(
      "InvalidInput",
      "This record's bundle discloses no field sha256, so it says nothing of a file. Verify it without one, or ask for a bundle with that field.",
    );
  }
  const reading = matchReading(readings, fileHash as Hex);
  const agrees = reading.hash === fileHash;
  const message = agrees
    ? `The file has the hash that the record names. ${shown}`
    : "The file differs from the one that the record names.";
  return { content: { agrees, message }, reading };
}
