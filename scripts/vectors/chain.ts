import { spawn } from "node:child_process";
import {
  type Abi,
  type Account,
  type Chain,
  createTestClient,
  http,
  type HttpTransport,
  type PrivateKeyAccount,
  type PublicActions,
  publicActions,
  type TestClient,
  type WalletActions,
  walletActions,
} from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { foundry } from "viem/chains";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { foundryBinary } from "@/lib/local/chain/foundry";
import { LOOPBACK, probePort } from "@/lib/local/ports";

export const CHAIN_ID = foundry.id;
const GENESIS = "2026-06-01T12:00:00Z";

const walletAt = (index: number): PrivateKeyAccount => privateKeyToAccount(anvilKey(index));
/** The school is an approved issuer, and the shop is not. */
export const cast = {
  admin: walletAt(0),
  school: walletAt(1),
  shop: walletAt(2),
  stranger: walletAt(3),
  ann: walletAt(4),
  ben: walletAt(5),
};

export type Node = TestClient<"anvil", HttpTransport, Chain, Account> &
  PublicActions<HttpTransport, Chain, Account> &
  WalletActions<Chain, Account>;

/** Runs `work` on a new chain whose clock moves a minute a block, so that every run gives the same vectors. */
export async function withChain<T>(work: (node: Node) => Promise<T>): Promise<T> {
  const port = await probePort(0);
  const args = ["--host", LOOPBACK, "--port", `${port}`, "--timestamp", `${Date.parse(GENESIS) / 1000}`];
  const anvil = spawn(
    foundryBinary("anvil"),
    [...args, "--slots-in-an-epoch", "1", "--prune-history", "128"],
    {
      stdio: ["ignore", "ignore", "inherit"],
    },
  );
  try {
    // The retries wait for it to listen.
    const transport = http(`http://${LOOPBACK}:${port}`, { retryCount: 8 });
    const node = createTestClient({
      mode: "anvil",
      chain: foundry,
      account: cast.admin,
      transport,
      pollingInterval: 20,
    })
      .extend(publicActions)
      .extend(walletActions);
    await node.setBlockTimestampInterval({ interval: 60 });
    return await work(node as unknown as Node);
  } finally {
    anvil.kill();
  }
}

/** Where a transaction went, in a bundle's words. */
export interface Place {
  existedAt: string;
  chainId: number;
  transactionHash: Hex;
  blockNumber: number;
}

export interface Call {
  address: Hex;
  abi: Abi;
  functionName: string;
  args: readonly unknown[];
  value?: bigint;
}

export async function transact(node: Node, account: Account, call: Call): Promise<Place> {
  const transactionHash = await node.writeContract({ ...call, account });
  const { status, blockNumber } = await node.waitForTransactionReceipt({ hash: transactionHash });
  if (status !== "success") throw new Error(`${call.functionName} reverted.`);
  const { timestamp } = await node.getBlock({ blockNumber });
  const existedAt = isoTime(new Date(Number(timestamp) * 1000));
  return { existedAt, chainId: CHAIN_ID, transactionHash, blockNumber: Number(blockNumber) };
}
