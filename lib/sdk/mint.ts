import type { Abi, Account, Chain, Transport, WalletClient } from "viem";
import { getBalance, simulateContract, waitForTransactionReceipt, writeContract } from "viem/actions";
import { type MintCall, mintedTokens } from "@/lib/chain/mint";
import { explainRevert } from "@/lib/chain/reverts";
import { SealstoneError } from "@/lib/core/errors";
import { formatWei } from "@/lib/core/format";
import type { PublicConfig } from "@/lib/core/public-config";

export type Wallet = WalletClient<Transport, Chain, Account>;

export async function assertCanPay(wallet: Wallet, wei: bigint, { currency }: PublicConfig): Promise<void> {
  const { address } = wallet.account;
  const balance = await getBalance(wallet, { address });
  if (balance > wei) return;
  throw new SealstoneError(
    "InvalidInput",
    `This costs ${formatWei(wei, currency)} plus gas, and ${address} holds ${formatWei(balance, currency)}.`,
  );
}

/** Simulates and sends one mint, and returns the new tokens' ids in the order of its items. */
export async function sendMint(
  wallet: Wallet,
  call: MintCall,
  { contracts }: PublicConfig,
): Promise<string[]> {
  const { request } = await simulateContract(wallet, { ...call.request, abi: call.request.abi as Abi }).catch(
    (cause: unknown) => {
      const reason = explainRevert(cause);
      throw reason ? new SealstoneError("Conflict", reason, { cause }) : cause;
    },
  );
  const hash = await writeContract(wallet, request);
  const { logs } = await waitForTransactionReceipt(wallet, { hash, timeout: 30 * 60_000 });
  const minted = mintedTokens(logs, contracts.registry);
  if (call.items.every((item, index) => minted[index]?.hash === item.hash)) return minted.map(({ id }) => id);
  throw new SealstoneError("Conflict", `Transaction ${hash} failed or was replaced, and certified nothing.`);
}
