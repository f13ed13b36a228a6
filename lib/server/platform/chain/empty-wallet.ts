import { formatWei } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { describeError, log } from "../log";
import { config } from "../settings/config";
import { chain } from "./client";

export class EmptyWalletError extends Error {
  override readonly name = "EmptyWalletError";

  constructor(
    readonly wallet: Hex,
    readonly balance: bigint,
  ) {
    const held = formatWei(balance, config().CURRENCY);
    super(
      `The wallet ${wallet} holds ${held}, too little to pay for gas. Send it funds, and the work resumes.`,
    );
  }
}

/** Throws a node's refusal again, as an `EmptyWalletError` if the wallet cannot pay `cost`. */
export async function blameEmptyWallet(refusal: unknown, wallet: Hex, cost: bigint): Promise<never> {
  const balance = await chain()
    .getBalance({ address: wallet })
    .catch(() => Promise.reject(refusal));
  // A rollup adds a fee of its own, which only its node knows.
  if (balance >= cost && !/insufficient (funds|balance)/i.test(describeError(refusal))) throw refusal;
  log().error({ wallet, balanceWei: `${balance}` }, "wallet is empty");
  throw new EmptyWalletError(wallet, balance);
}
