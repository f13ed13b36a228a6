import type { Client, TransactionReceipt } from "viem";
import { getTransactionReceipt, waitForTransactionReceipt } from "viem/actions";
import { pause } from "@/lib/core/timing/pause";
import type { Hex } from "@/lib/core/values/hash";

/**
 * viem follows a replaced transaction, but asks only once a block. A node can show a block before its receipts,
 * and on a quiet chain no other follows. So this also asks by the clock.
 */
export async function receiptOf(client: Client, hash: Hex, timeout?: number): Promise<TransactionReceipt> {
  const done = new AbortController();
  const { signal } = done;
  async function poll(): Promise<TransactionReceipt> {
    for (;;) {
      await pause(4 * client.pollingInterval, signal);
      signal.throwIfAborted();
      const receipt = await getTransactionReceipt(client, { hash }).catch(() => undefined);
      if (receipt) return receipt;
    }
  }
  return Promise.race([waitForTransactionReceipt(client, { hash, timeout, signal }), poll()]).finally(() =>
    done.abort(),
  );
}
