import { setTimeout as sleep } from "node:timers/promises";
import {
  type Abi,
  concat,
  encodeFunctionData,
  keccak256,
  type PrivateKeyAccount,
  type TransactionReceipt,
} from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../db/client";
import { withLock } from "../db/lock";
import { log } from "../log";
import { config } from "../settings/config";
import { payAttention } from "./attention";
import { broadcast } from "./broadcast";
import { chain } from "./client";
import { blameEmptyWallet } from "./empty-wallet";
import { type Fees, isAtCap, nextFees, pricePerGas } from "./fees";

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
 * the plan. So a send that fails leaves no gap, and one that is repeated after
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
        chain()
          .estimateContractGas({ ...call, account: account.address })
          .catch((error: unknown) => blameEmptyWallet(error, account.address, 1n)),
      ]);
      const draft = { to: call.address, data: encodeFunctionData(call), nonce, gas: (gas * 12n) / 10n };
      const offeredWith = await rememberOffer(account.address, draft);
      if (offeredWith > nonce) await fillGap(account, nonce, offeredWith);
      const receipt = offeredWith > nonce ? null : await offerUntilMined(account, draft);
      if (receipt?.status === "reverted") throw new Error(`Transaction ${receipt.transactionHash} reverted.`);
      if (receipt) return receipt;
      // A node that lags would give the same stale nonce again at once.
      await sleep(config().POLL_INTERVAL_MS);
    }
  });
}

interface Draft {
  to: Hex;
  data?: Hex;
  nonce: number;
  gas: bigint;
}

/** Returns the highest nonce that this call was ever offered with. A node may hold that offer through our crash. */
async function rememberOffer(sender: Hex, { to, data = "0x", nonce }: Draft): Promise<number> {
  const [row] = await db().$queryRaw<{ nonce: number }[]>`
    INSERT INTO "OfferedCall" AS known (sender, "callHash", nonce, "offeredAt") VALUES (${sender}, ${keccak256(concat([to, data]))}, ${nonce}, now())
    ON CONFLICT (sender, "callHash") DO UPDATE SET nonce = greatest(known.nonce, excluded.nonce), "offeredAt" = now() RETURNING nonce`;
  return row?.nonce ?? nonce;
}

/** Raises the fee while the transaction is stuck. Null means that another transaction took the nonce. */
async function offerUntilMined(account: PrivateKeyAccount, draft: Draft): Promise<TransactionReceipt | null> {
  const { address } = account;
  const offered = new Set<Hex>();
  let fees: Fees | undefined;
  for (let offer = 0; offer < MAX_OFFERS; offer++) {
    fees = await nextFees(fees);
    const cost = draft.gas * pricePerGas(fees);
    const signed = await account.signTransaction({ ...draft, ...fees, chainId: config().CHAIN_ID });
    offered.add(keccak256(signed));
    const taken = await broadcast(address, draft.nonce, signed).catch((error: unknown) =>
      blameEmptyWallet(error, address, cost),
    );
    if (!taken && !isAtCap(fees)) continue;

    const mined = await countOnceMined(address, draft.nonce);
    payAttention();
    if (mined > draft.nonce) return findReceipt(offered);
    log().warn({ sender: address, nonce: draft.nonce }, "transaction is stuck");
    if (mined < draft.nonce) await fillGap(account, mined, draft.nonce);
    else if (isAtCap(fees)) break;
  }
  throw new Error(`No transaction of ${address} was mined within MAX_FEE_GWEI.`);
}

/**
 * A reorg has dropped earlier transactions, and the node holds ours until their nonces are used. Empty
 * ones use them: sending our call with a lower nonce would get it mined twice.
 */
async function fillGap(account: PrivateKeyAccount, from: number, until: number): Promise<void> {
  const to = account.address;
  const gas = await chain().estimateGas({ account: to, to });
  for (let nonce = from; nonce < until; nonce++) await offerUntilMined(account, { to, nonce, gas });
}

/** How many transactions of the address are mined, once that includes this nonce or it is time to offer more. */
async function countOnceMined(address: Hex, nonce: number): Promise<number> {
  const deadline = Date.now() + config().FEE_BUMP_SECONDS * 1000;
  for (let pause = 20; ; pause = Math.min(pause * 2, config().POLL_INTERVAL_MS)) {
    const count = await chain().getTransactionCount({ address });
    if (count > nonce || Date.now() >= deadline) return count;
    await sleep(pause);
  }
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
