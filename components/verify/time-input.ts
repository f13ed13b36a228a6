import type { TimeTrust } from "@/lib/chain/verifier/time-trust";
import { assertCertificatesSize } from "@/lib/core/witnesses/rfc3161/limits";

/** Whose word someone takes for a time, and who may be asked, as they typed it. */
export interface TimeInput {
  offline: boolean;
  blockHash: string;
  authorities: File[];
  bitcoinHeaders: string;
  bitcoinUrl: string;
  upgrade: boolean;
  calendars: string;
}

export const NO_TIME_INPUT: TimeInput = {
  offline: false,
  blockHash: "",
  authorities: [],
  bitcoinHeaders: "",
  bitcoinUrl: "",
  upgrade: false,
  calendars: "",
};

export const wordsIn = (typed: string): string[] => typed.split(/[\s,;]+/).filter(Boolean);

export async function timeTrustIn({
  offline,
  authorities,
  bitcoinHeaders,
  bitcoinUrl,
}: TimeInput): Promise<TimeTrust> {
  for (const { size } of authorities) assertCertificatesSize(size);
  // A header that was pasted from a wrapped line has spaces in it.
  const words = wordsIn(bitcoinHeaders);
  const isWrapped = words.some(({ length }) => length < 160);
  return {
    offline,
    authorities: await Promise.all(authorities.map(async (file) => new Uint8Array(await file.arrayBuffer()))),
    bitcoinHeaders: isWrapped ? [words.join("")] : words,
    bitcoinUrl: bitcoinUrl.trim() || undefined,
  };
}
