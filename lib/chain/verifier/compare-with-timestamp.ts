import { hexToBytes } from "viem";
import { quote, SealstoneError } from "@/lib/core/errors";
import type { Reading } from "@/lib/core/files/readings";
import type { Content } from "@/lib/core/verdicts/verdict";
import type { Digests } from "@/lib/core/witnesses/digests";
import type { Timestamp } from "@/lib/core/witnesses/timestamp";
import { digestsOfFile, type GivenFile, readingsOfFile } from "./given-file";

interface Comparison {
  content: Content;
  /** Only of a file that the timestamp covers. */
  digests?: Digests;
  note?: string;
}

/** A container's own file must be covered, and so must one that is given with it. */
export async function compareWithTimestamp(
  timestamp: Timestamp,
  given: GivenFile,
): Promise<Comparison | undefined> {
  const { inside, algorithms } = timestamp;
  if (!inside) return compareGiven(timestamp, given);
  const name = `The container's file, ${quote(inside.name)},`;
  const packed = comparison(timestamp, await digestsOfFile(inside.read(), algorithms), name);
  return (packed.digests && (await compareGiven(timestamp, given))) ?? packed;
}

async function compareGiven(timestamp: Timestamp, given: GivenFile): Promise<Comparison | undefined> {
  const other = timestamp.algorithms.find((name) => name !== "sha256");
  if (other && given.file !== undefined)
    return comparison(timestamp, await digestsOfFile(given.file, timestamp.algorithms));
  if (other && given.hash !== undefined)
    throw new SealstoneError(
      "InvalidInput",
      `This timestamp needs the ${other.toUpperCase()} hash of the file, so give the whole file itself.`,
    );

  const readings = await readingsOfFile(given);
  if (!readings) return undefined;
  const digestsIn = ({ hash }: Reading): Digests => ({ sha256: hexToBytes(hash) });
  const isCovered = (reading: Reading): boolean => timestamp.covers(digestsIn(reading));
  const exact = readings.exact.find(isCovered);
  return {
    ...comparison(timestamp, digestsIn(exact ?? readings.exact[0])),
    note: (exact ?? readings.near.find(isCovered))?.note,
  };
}

function comparison(timestamp: Timestamp, digests: Digests, subject = "The file"): Comparison {
  return timestamp.covers(digests)
    ? { content: { agrees: true, message: `${subject} has the hash that was timestamped.` }, digests }
    : { content: { agrees: false, message: `${subject} differs from the one that was timestamped.` } };
}
