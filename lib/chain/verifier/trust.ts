import { BaseError, HttpRequestError, type PublicClient, TimeoutError } from "viem";
import type { Bundle } from "@/lib/core/bundles/bundle";
import type { Hex } from "@/lib/core/values/hash";
import { anchorAddress } from "../deploy";
import { anchorAbi, registryAbi } from "../generated/abis";
import { refusalOf } from "../rpc-refusal";

/**
 * Whether the bundle's contract belongs to a deployment that the user named by any of its three addresses.
 * Only the named contracts are asked: the bundle's own could claim any company.
 */
export async function isTrusted(client: PublicClient, bundle: Bundle, trust: Hex[]): Promise<boolean> {
  if (trust.includes(bundle.contract)) return true;
  for (const address of trust) {
    const registry =
      (await client.readContract({ address, abi: anchorAbi, functionName: "registry" }).catch(noAnswer)) ??
      address;
    if (registry === bundle.contract) return true;
    const origin = await client
      .readContract({ address: registry, abi: registryAbi, functionName: "origin" })
      .catch(noAnswer);
    if (origin && anchorAddress(registry, origin[1]) === bundle.contract) return true;
  }
  return false;
}

/** A contract without the function is an answer. An outage is not. */
function noAnswer(error: unknown): undefined {
  const isOutage = (cause: unknown): boolean =>
    cause instanceof HttpRequestError || cause instanceof TimeoutError;
  if (["limit", "lag"].includes(refusalOf(error))) throw error;
  if (error instanceof BaseError && !error.walk(isOutage)) return undefined;
  throw error;
}
