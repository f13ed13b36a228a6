import { createPublicClient, hashTypedData, http, recoverAddress, type TypedDataDefinition } from "viem";
import type { Hex } from "@/lib/core/hash";

/** An ordinary wallet's signature is checked with no network. A contract wallet's takes `rpcUrl`, whose word then counts. */
export async function hasSigned(
  address: Hex,
  data: TypedDataDefinition,
  signature: Hex,
  rpcUrl?: string,
): Promise<boolean> {
  const hash = hashTypedData(data);
  if ((await recoverAddress({ hash, signature }).catch(() => undefined)) === address) return true;
  if (!rpcUrl) return false;
  const node = createPublicClient({ transport: http(rpcUrl), ccipRead: false });
  return node.verifyHash({ address, hash, signature }).catch(() => false);
}
