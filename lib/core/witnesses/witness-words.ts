import type { ProofWitness } from "../proofs/proof";
import { formatTime } from "../text/format";

/** What a witness says, for a proof's page and its certificate. */
export function witnessStatement({ kind, time, bitcoinBlock }: ProofWitness): string {
  if (kind === "authority" && time) return `Signed on ${formatTime(time)}`;
  if (bitcoinBlock === null) return "Waiting for Bitcoin, so no time yet";
  return time
    ? `Bitcoin block ${bitcoinBlock}, dated ${formatTime(time)}`
    : `Names Bitcoin block ${bitcoinBlock}, which this site has not checked`;
}
