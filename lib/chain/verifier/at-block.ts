import { createPublicClient, custom, type PublicClient, toHex } from "viem";
import type { RpcCall } from "../rpc-endpoint";

/**
 * A client that reads all state at one block. Asked for "latest", a node that lags behind a load balancer
 * would deny a proof or hide its revocation. Asked for a block that it lacks, it fails.
 */
export function atBlock(client: PublicClient, block: bigint): PublicClient {
  const request = ({ method, params }: RpcCall): Promise<unknown> => {
    const readsState = method === "eth_call" || method === "eth_getCode";
    const pinned = readsState ? [(params as unknown[])[0], toHex(block)] : params;
    return client.request({ method, params: pinned } as never);
  };
  return createPublicClient({ transport: custom({ request }, { retryCount: 0 }), ccipRead: false });
}
