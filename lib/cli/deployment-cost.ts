import { getBalance } from "viem/actions";
import { type Payload, quoteFee } from "@/lib/chain/gas";
import type { Network } from "@/lib/chain/networks";
import { SealstoneError } from "@/lib/core/errors";
import { formatWei, roundUpWei } from "@/lib/core/text/format";
import type { Wallet } from "@/lib/sdk/certify";
import { report } from "./output";

/** Says what creating the registry costs, and refuses if the wallet holds less. */
export async function assertCanPay(wallet: Wallet, creation: Payload, network: Network): Promise<void> {
  const { address } = wallet.account;
  const coins = (wei: bigint): string => formatWei(wei, network.currency);
  const [balance, fee] = await Promise.all([
    getBalance(wallet, { address }),
    // A node that gives no figure says why when it gets the transaction.
    quoteFee(wallet, address, creation).catch(() => undefined),
  ]);
  if (fee !== undefined) report(`Creating the registry costs about ${coins(roundUpWei(fee))}.`);
  if (balance > (fee ?? 0n)) return;
  const held = balance === 0n ? `no ${network.currency}` : `only ${coins(balance)}`;
  throw new SealstoneError("InvalidInput", `${address} has ${held} on ${network.chainName} to pay for gas.`);
}
