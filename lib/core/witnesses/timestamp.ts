import { SealstoneError } from "../errors";
import { readContainer } from "./asics/read";
import type { ZipEntry } from "./asics/zip";
import { type DigestName, type Digests, isWeak, sameBytes } from "./digests";
import { checkEvidenceRecord, recordCovers } from "./ers/check";
import { readEvidenceRecord } from "./ers/read";
import type { WitnessFinding } from "./finding";
import { type BitcoinView, checkOts } from "./ots/check";
import { readOts } from "./ots/read";
import type { OtsFile } from "./ots/stamp";
import { type TimestampFormat, timestampFormatOf } from "./recognise";
import { checkToken } from "./rfc3161/check";
import { readToken } from "./rfc3161/token";

/** Anyone's timestamp, whatever its format. */
export interface Timestamp {
  format: TimestampFormat;
  /** The hashes of the file that it needs. */
  algorithms: DigestName[];
  /** The hash that it names, where it names just one. */
  digest?: Uint8Array;
  covers: (digests: Digests) => boolean;
  /** `digests` are those of a file that it covers, if one was given. */
  check: (
    trust: { roots: Uint8Array[]; bitcoin: BitcoinView },
    digests?: Digests,
  ) => Promise<WitnessFinding[]>;
  /** A container's file. */
  inside?: ZipEntry;
  /** What calendars can add to. */
  ots?: OtsFile;
}

const MAX_BYTES = 10_000_000;

export async function readTimestamp(evidence: Blob): Promise<Timestamp> {
  const format = await timestampFormatOf(evidence);
  if (!format)
    throw new SealstoneError(
      "InvalidInput",
      "This is not a timestamp: its content is not that of an .ots, .tsr, .tst, .ers or .asics file.",
    );
  if (format === "asics") {
    const container = await readContainer(evidence, MAX_BYTES);
    return { ...readers[container.format](container.timestamp), format, inside: container.file };
  }
  if (evidence.size > MAX_BYTES)
    throw new SealstoneError("TooLarge", "A timestamp has at most 10 MB, and this is larger.");
  return { ...readers[format](new Uint8Array(await evidence.arrayBuffer())), format };
}

type Reader = (bytes: Uint8Array) => Omit<Timestamp, "format">;

const readers: Record<Exclude<TimestampFormat, "asics">, Reader> = {
  ots(bytes) {
    const ots = readOts(bytes);
    const weakened = (finding: WitnessFinding): WitnessFinding => {
      if (finding.result !== "pass" || !isWeak(ots.algorithm)) return finding;
      const message = `${finding.name} holds the file's ${ots.algorithm.toUpperCase()} hash, which is too weak to prove anything.`;
      return { ...finding, result: "unknown", message };
    };
    return {
      ...ofOneDigest(ots),
      ots,
      check: async ({ bitcoin }) => (await checkOts(ots.stamp, ots.digest, bitcoin)).map(weakened),
    };
  },
  rfc3161(bytes) {
    const token = readToken(bytes);
    return { ...ofOneDigest(token), check: async ({ roots }) => [await checkToken(token, roots)] };
  },
  ers(bytes) {
    const record = readEvidenceRecord(bytes);
    return {
      algorithms: [...new Set(record.map(({ algorithm }) => algorithm))],
      covers: (digests) => recordCovers(record, digests),
      check: ({ roots }, digests) => checkEvidenceRecord(record, digests, roots),
    };
  },
};

function ofOneDigest({
  algorithm,
  digest,
}: {
  algorithm: DigestName;
  digest: Uint8Array;
}): Pick<Timestamp, "algorithms" | "digest" | "covers"> {
  return {
    digest,
    algorithms: [algorithm],
    covers: ({ [algorithm]: given }) => given !== undefined && sameBytes(given, digest),
  };
}
