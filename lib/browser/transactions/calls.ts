import { getAbiItem } from "viem";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { ARWEAVE_STORAGE, type MintCall, type MintTerms } from "@/lib/chain/mint";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Call } from "./submit";

/** The holder gives only an id, and the page never sees the stored bytes. */
const UNDEFINED_MIME_TYPE = 0;

export function mintCall({ items, request }: MintCall, { contracts }: MintTerms): Call {
  const event = getAbiItem({ abi: registryAbi, name: "ProofCreated" });
  return {
    request,
    expect: (issuer) => ({ address: contracts.registry, event, args: { hash: items[0]?.hash, issuer } }),
  };
}

/** Opens a window, and names this site's delegate so that the file can be handed to it. */
export function payForPublishingCall(proofId: string, terms: MintTerms): Call {
  const [address, id] = [terms.contracts.router, BigInt(proofId)];
  const event = getAbiItem({ abi: routerAbi, name: "VerificationPaid" });
  return {
    request: {
      address,
      abi: routerAbi,
      functionName: "requestVerification",
      args: [[id], [ARWEAVE_STORAGE], terms.delegate ?? ZERO_ADDRESS],
      value: BigInt(terms.verificationPrice),
    },
    expect: (payer) => ({ address, event, args: { id, payer } }),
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
  };
}
