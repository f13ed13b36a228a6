import { getAbiItem } from "viem";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { ARWEAVE_STORAGE, type MintCall, type MintTerms } from "@/lib/chain/mint";
import { assertEnoughOracles } from "@/lib/core/site/oracles";
import type { Hex } from "@/lib/core/values/hash";
import { api } from "../api";
import type { Call } from "./submit";

/** The holder gives only an id, and the page never sees the stored bytes. */
const UNDEFINED_MIME_TYPE = 0;

/** Asked just before the wallet is, because the page may have been open for long. */
async function checkOracles(): Promise<void> {
  assertEnoughOracles(await api.config());
}

export function mintCall({ items, request }: MintCall, { contracts }: MintTerms): Call {
  const event = getAbiItem({ abi: registryAbi, name: "ProofCreated" });
  return {
    request,
    expect: (issuer) => ({ address: contracts.registry, event, args: { hash: items[0]?.hash, issuer } }),
    check: items.some((item) => item.publish) ? checkOracles : undefined,
  };
}

/** Opens a window, and always names the delegate: an earlier one could spend the fee on a wrong id. */
export function payForPublishingCall(proofId: string, delegate: Hex, terms: MintTerms): Call {
  const [address, id] = [terms.contracts.router, BigInt(proofId)];
  const event = getAbiItem({ abi: routerAbi, name: "VerificationPaid" });
  return {
    request: {
      address,
      abi: routerAbi,
      functionName: "requestVerification",
      args: [[id], [ARWEAVE_STORAGE], delegate],
      value: BigInt(terms.verificationPrice),
    },
    expect: (payer) => ({ address, event, args: { id, payer } }),
    check: checkOracles,
  };
}

export function submitArweaveIdCall(proofId: string, arweaveId: string, { contracts }: MintTerms): Call {
  const [address, id] = [contracts.router, BigInt(proofId)];
  const event = getAbiItem({ abi: routerAbi, name: "FileSubmitted" });
  return {
    request: {
      address,
      abi: routerAbi,
      functionName: "verifyHashFileUrl",
      args: [[id], [arweaveId], [ARWEAVE_STORAGE], [UNDEFINED_MIME_TYPE]],
    },
    expect: (submitter) => ({ address, event, args: { id, submitter } }),
    // In the second of the last submission the deadline stays, so an estimate made then lacks one write.
    spareGas: 10_000n,
  };
}
