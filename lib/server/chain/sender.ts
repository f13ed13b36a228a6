import { setTimeout as sleep } from "node:timers/promises";
import {
  type Abi,
  encodeFunctionData,
  type FeeValuesEIP1559,
  keccak256,
  parseGwei,
  type PrivateKeyAccount,
  type TransactionReceipt,
} from "viem";
import type { Hex } from "@/lib/core/hash";
import { config } from "../config";
import { withLock } from "../db/lock";
import { describeError, log } from "../log";
import { chain } from "./client";

export interface ContractCall {
  address: Hex;
  abi: Abi;
  functionName: string;
  args: readonly unknown[];
}

/** Reads the chain at the given block, and returns the call that is still needed, or null if none is. */
export type CallPlan = (blockNumber: bigint) => Promise<ContractCall | null>;

const MAX_OFFERS = 10;

/**
 * Sends one of the service's transactions and waits until it is mined. Null means that it was not needed.
 *
 * A key has one transaction in flight, across all instances, and its nonce is read at the same block as
 * the plan. So nothing needs remembering: a send that fails leaves no gap, and one that is repeated after
 * a crash competes for the same nonce, where only one can be mined.
 */
export function sendTransaction(
  account: PrivateKeyAccount,
  plan: CallPlan,
): Promise<TransactionReceipt | null> {
  return withLock(`sender:${account.address}`, async () => {
    for (;;) {
      const blockNumber = await chain().getBlockNumber();
      const call = await plan(blockNumber);
      if (!call) return null;
      const [nonce, gas] = await Promise.all([
        chain().getTransactionCount({ address: account.address, blockNumber }),
        chain().estimateContractGas({ ...call, account: account.address }),
      ]);
      const draft = { to: call.address, data: encodeFunctionData(call), nonce, gas: (gas * 12n) / 10n };
      const receipt = await offerUntilMined(account, draft);
      if (receipt?.status === "reverted") throw new Error(`Transaction ${receipt.transactionHash} reverted.`);
      if (receipt) return receipt;
    }
  });
}

interface Draft {
  to: Hex;
  data: Hex;
  nonce: number;
  gas: bigint;
}

/** Raises the fee while the transaction is stuck. Null means that another transaction took the nonce. */
async function offerUntilMined(account: PrivateKeyAccount, draft: Draft): Promise<TransactionReceipt | null> {
  const offered = new Set<Hex>();
  let fees: FeeValuesEIP1559 | undefined;
  for (let offer = 0; offer < MAX_OFFERS; offer++) {
    fees = await nextFees(fees);
    const signed = await account.signTransaction({ ...draft, ...fees, chainId: config().CHAIN_ID });
    offered.add(keccak256(signed));
    if (!(await broadcast(signed))) continue;
    if (await nonceIsUsed(account.address, draft.nonce)) return findReceipt(offered);
    log().warn({ sender: account.address, nonce: draft.nonce }, "transaction is stuck");
  }
  throw new Error(`No transaction of ${account.address} was mined within MAX_FEE_GWEI.`);
}

async function nextFees(last: FeeValuesEIP1559 | undefined): Promise<FeeValuesEIP1559> {
  const cap = parseGwei(config().MAX_FEE_GWEI.toFixed(9));
  const market = await chain().estimateFeesPerGas();
  const next = (kind: "maxFeePerGas" | "maxPriorityFeePerGas"): bigint => {
    // Nodes take a replacement only if both fees rise by a tenth.
    const raised = last ? (last[kind] * 5n) / 4n + 1n : 0n;
    const wanted = raised > market[kind] ? raised : market[kind];
    return wanted < cap ? wanted : cap;
  };
  return { maxFeePerGas: next("maxFeePerGas"), maxPriorityFeePerGas: next("maxPriorityFeePerGas") };
}

/** False if the node holds a dearer transaction with this nonce. */
async function broadcast(serializedTransaction: Hex): Promise<boolean> {
  try {
    await chain().sendRawTransaction({ serializedTransaction });
    return true;
  } catch (error) {
    const reason = describeError(error);
    if (/underpriced/i.test(reason)) return false;
    if (/already (known|imported)|nonce.*(too low|lower)/i.test(reason)) return true;
    throw error;
  }
}

async function nonceIsUsed(address: Hex, nonce: number): Promise<boolean> {
  const deadline = Date.now() + config().FEE_BUMP_SECONDS * 1000;
  for (let pause = 20; Date.now() < deadline; pause = Math.min(pause * 2, config().POLL_INTERVAL_MS)) {
    if ((await chain().getTransactionCount({ address })) > nonce) return true;
    await sleep(pause);
  }
  return false;
}

async function findReceipt(hashes: Set<Hex>): Promise<TransactionReceipt | null> {
  const receipts = await Promise.all(
    [...hashes].map((hash) =>
      chain()
        .getTransactionReceipt({ hash })
        .catch(() => null),
    ),
  );
  return receipts.find((receipt) => receipt !== null) ?? null;
}
