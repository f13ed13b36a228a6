import { keccak256 } from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { describeError } from "../log";
import { chain } from "./client";

const TOO_CHEAP = /underpriced|base ?fee|fee ?too ?low|replace/i;
const TAKEN = /already ?(known|imported|exists)|known transaction|same hash|nonce.*(too low|lower)/i;
const NO_FUNDS = /insufficient (funds|balance)/i;

/** False if the node wants a higher fee, for the chain's sake or to replace a transaction with this nonce. */
export async function broadcast(address: Hex, nonce: number, serializedTransaction: Hex): Promise<boolean> {
  try {
    await chain().sendRawTransaction({ serializedTransaction });
    return true;
  } catch (error) {
    const reason = describeError(error);
    if (NO_FUNDS.test(reason)) throw error;
    if (TOO_CHEAP.test(reason)) return false;
    if (TAKEN.test(reason)) return true;

    // Every client has words of its own, so the pool is asked what it holds.
    const [held, mined, pending] = await Promise.all([
      chain().request({ method: "eth_getTransactionByHash", params: [keccak256(serializedTransaction)] }),
      chain().getTransactionCount({ address }),
      chain().getTransactionCount({ address, blockTag: "pending" }),
    ]).catch(() => Promise.reject(error));
    if (held || mined > nonce) return true;
    if (pending > nonce) return false;
    throw error;
  }
}
