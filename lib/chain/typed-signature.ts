import {
  createPublicClient,
  hashTypedData,
  isErc6492Signature,
  recoverAddress,
  type TypedDataDefinition,
} from "viem";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { rpcTransport } from "./rpc";

/** Why a signature may be good although it cannot be confirmed. */
export const signatureDoubts = {
  "no-node": "If that is a contract wallet, give an RPC URL to check it with.",
  "no-answer": "The RPC endpoint gave no usable answer about it.",
  "not-today": "That is a contract wallet, which does not accept it today. Its owners may have changed.",
} as const;

export type SignatureCheck = "signed" | "forged" | keyof typeof signatureDoubts;

/** An ordinary wallet's signature is confirmed with no network. A contract wallet's takes a node, whose word then counts. */
export async function checkSignature(
  address: Hex,
  data: TypedDataDefinition,
  signature: Hex,
  findNode: () => string | undefined | Promise<string | undefined>,
): Promise<SignatureCheck> {
  // A node recovers the zero address from any broken signature.
  if (address === ZERO_ADDRESS) return "forged";
  const hash = hashTypedData(data);
  if ((await recoverAddress({ hash, signature }).catch(() => undefined)) === address) return "signed";
  const rpcUrl = await findNode();
  if (!rpcUrl) return "no-node";
  try {
    const transport = rpcTransport(rpcUrl, { chainId: Number(data.domain?.chainId) });
    const node = createPublicClient({ transport, ccipRead: false });
    if ((await node.getChainId()) !== data.domain?.chainId) return "no-answer";
    // viem takes an outage for a wrong signature. The next call throws if that is what happened.
    if (await node.verifyHash({ address, hash, signature }).catch(() => false)) return "signed";
    return (await node.getCode({ address })) || isErc6492Signature(signature) ? "not-today" : "forged";
  } catch {
    return "no-answer";
  }
}
