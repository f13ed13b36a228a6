// Pages use this on every dropped file, so it imports no reader.

export type TimestampFormat = "ots" | "rfc3161" | "ers" | "asics";

export const FORMAT_NAMES: Record<TimestampFormat, string> = {
  ots: "OpenTimestamps proof",
  rfc3161: "RFC 3161 time-stamp",
  ers: "RFC 4998 evidence record",
  asics: "ASiC-S container",
};

const HEAD_BYTES = 4_096;
const LENGTH = "(?:[0-7].|80|81..|82.{4}|83.{6}|84.{8})";
const SEQUENCE = `30${LENGTH}`;
const TOKEN = `${SEQUENCE}06092a864886f70d010702(?:..){0,120}060b2a864886f70d0109100104`;
const GRANTED = `0[01](?:..){0,500}${TOKEN}`;
const REFUSED = `0[2-5](?:$|03|${SEQUENCE}0c)`;

/** How each format begins, in hexadecimal. */
const BEGINNINGS: [TimestampFormat, RegExp][] = [
  ["ots", /^004f70656e54696d657374616d7073000050726f6f6600/],
  ["rfc3161", new RegExp(`^(?:${TOKEN}|${SEQUENCE}${SEQUENCE}0201(?:${GRANTED}|${REFUSED}))`)],
  ["ers", new RegExp(`^${SEQUENCE}020101${SEQUENCE}${SEQUENCE}06`)],
  ["asics", /^504b0304/],
];

async function headOf(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

const formatIn = (head: string): TimestampFormat | undefined =>
  BEGINNINGS.find(([, beginning]) => beginning.test(head))?.[0];

/** Which reader a file that was given as evidence is for. That reader says what is wrong with it. */
export async function timestampFormatOf(evidence: Blob): Promise<TimestampFormat | undefined> {
  const head = await headOf(evidence);
  return formatIn(head) ?? (/^30[78]/.test(head) ? "rfc3161" : undefined);
}

/** Tells a timestamp from other ZIP and ASN.1 files. It gives the SHA-256 hashes that its beginning names. */
export async function hashesInTimestamp(file: Blob): Promise<string[] | undefined> {
  const head = await headOf(file);
  const format = formatIn(head);
  if (format === "asics") {
    const directory = await file.slice(-HEAD_BYTES).text();
    return /META-INF\/(timestamp\.tst|evidencerecord\.ers)/i.test(directory) ? [] : undefined;
  }
  return format && [...head.matchAll(/(?=(?:0420|e892940108)(.{64}))/g)].map(([, hash]) => `0x${hash}`);
}
