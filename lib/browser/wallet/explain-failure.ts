import { BaseError, HttpRequestError, InsufficientFundsError, TimeoutError } from "viem";
import type { Network } from "@/lib/chain/networks";
import { explainRevert } from "@/lib/chain/reverts";
import { isSealstoneError, messageOf } from "@/lib/core/errors";

/** EIP-1193's code for a refusal, and WalletConnect's. */
const REJECTION_CODES: unknown[] = [4001, 5000];

/** Why a transaction was not sent, in words for someone who has never seen a block explorer. */
export function explainFailure(error: unknown, { chainName, currency }: Network): string {
  if (isSealstoneError(error)) return error.message;
  if (!(error instanceof BaseError)) return `The transaction failed: ${messageOf(error)}`;
  const has = (test: (cause: Error & { code?: unknown }) => boolean): boolean =>
    error.walk((cause) => cause instanceof Object && test(cause as Error)) !== null;

  if (has(({ code }) => REJECTION_CODES.includes(code))) {
    return "You declined the request in your wallet. Nothing was sent, and nothing was paid.";
  }
  if (has(({ name }) => name === "ChainMismatchError")) {
    return `Your wallet is on another network. Switch it to ${chainName}, and try again.`;
  }
  if (has((cause) => cause instanceof InsufficientFundsError)) {
    return `Your wallet holds too little ${currency} for the price and the network fee. Add funds, and try again.`;
  }
  if (has((cause) => cause instanceof HttpRequestError || cause instanceof TimeoutError)) {
    return `${chainName} cannot be reached. Check your connection, and try again.`;
  }
  return explainRevert(error) ?? `The transaction failed: ${error.details || error.shortMessage}`;
}

/** Why a message was not signed, or its signature not accepted. */
export function explainSigningFailure(error: Error): string {
  if (!(error instanceof BaseError)) return error.message;
  const declined = error.walk((cause) => REJECTION_CODES.includes((cause as { code?: unknown })?.code));
  return declined ? "You declined the request in your wallet." : error.details || error.shortMessage;
}
