import { type Abi, type AbiEvent, getAbiItem } from "viem";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import type { Contracts } from "@/lib/core/site/public-config";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import type { Call } from "./submit";

export interface TokenCalls {
  editTitle: (title: string) => Call;
  transfer: (from: Hex, to: Hex) => Call;
  delete: () => Call;
  /** The zero address clears it. */
  setDelegate: (delegate: Hex) => Call;
  revoke: (reason: string) => Call;
  confirm: () => Call;
  withdrawConfirmation: () => Call;
}

/** What can be done to one token, each with the event that shows that it was done. */
export function tokenCalls(proofId: string, contracts: Contracts): TokenCalls {
  const id = BigInt(proofId);
  const registry = { address: contracts.registry, abi: registryAbi };
  const router = { address: contracts.router, abi: routerAbi };
  const emitted = (
    { address, abi }: { address: Hex; abi: Abi },
    name: string,
    args: Record<string, unknown>,
  ): ReturnType<Call["expect"]> => ({ address, event: getAbiItem({ abi, name }) as AbiEvent, args });

  return {
    editTitle: (title) => ({
      request: { ...router, functionName: "editProofTitle", args: [[id], [title]] },
      expect: () => emitted(registry, "TitleEdited", { id }),
    }),
    transfer: (from, to) => ({
      request: { ...registry, functionName: "safeTransferFrom", args: [from, to, id] },
      expect: () => emitted(registry, "Transfer", { to, tokenId: id }),
    }),
    delete: () => ({
      request: { ...registry, functionName: "deleteProof", args: [id] },
      expect: () => emitted(registry, "Transfer", { to: ZERO_ADDRESS, tokenId: id }),
    }),
    setDelegate: (delegate) => ({
      request: { ...router, functionName: "setDelegate", args: [[id], delegate] },
      expect: () => emitted(router, "DelegateSet", { id, delegate }),
    }),
    revoke: (reason) => ({
      request: { ...registry, functionName: "revokeProof", args: [id, reason] },
      expect: () => emitted(registry, "ProofRevoked", { id }),
    }),
    confirm: () => ({
      request: { ...registry, functionName: "addConfirmation", args: [id] },
      expect: (confirmer) => emitted(registry, "ConfirmationAdded", { id, confirmer }),
    }),
    withdrawConfirmation: () => ({
      request: { ...registry, functionName: "deleteConfirmation", args: [id] },
      expect: (confirmer) => emitted(registry, "ConfirmationDeleted", { id, confirmer }),
    }),
  };
}
