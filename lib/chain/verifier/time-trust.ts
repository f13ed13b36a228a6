import { parseBitcoinHeader } from "@/lib/core/witnesses/bitcoin-header";
import type { BitcoinView } from "@/lib/core/witnesses/ots/check";
import { bitcoinHeadersFrom } from "../bitcoin";

/** Whose word the user takes for a time, beside the built-in roots. Evidence can never add to it. */
export interface TimeTrust {
  /** Certificates of time-stamping authorities or their roots, as PEM or DER. */
  authorities?: (string | Uint8Array)[];
  /** Headers of Bitcoin blocks, in hexadecimal. */
  bitcoinHeaders?: string[];
  /** The user's own Bitcoin Core node, or an explorer with Esplora's API. */
  bitcoinUrl?: string;
  /** Makes no request of any kind. */
  offline?: boolean;
}

export async function openTrust(trust: TimeTrust): Promise<{ roots: Uint8Array[]; bitcoin: BitcoinView }> {
  const { authorities = [], bitcoinHeaders = [], bitcoinUrl, offline } = trust;
  const { readCertificates } = await import("@/lib/core/witnesses/rfc3161/check");
  return {
    roots: authorities.flatMap((given) => readCertificates(given)),
    bitcoin: {
      headers: bitcoinHeaders.map(parseBitcoinHeader),
      headerAt: bitcoinUrl && !offline ? bitcoinHeadersFrom(bitcoinUrl) : undefined,
    },
  };
}
