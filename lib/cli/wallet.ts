import { createWalletClient } from "viem";
import { type PrivateKeyAccount, privateKeyToAccount } from "viem/accounts";
import { ACCOUNT_INDEX, anvilKey } from "@/lib/chain/anvil-accounts";
import { chainOf, LOCAL_CHAIN_ID, type Network } from "@/lib/chain/networks";
import { rpcTransport } from "@/lib/chain/rpc";
import { SealstoneError } from "@/lib/core/errors";
import type { Wallet } from "@/lib/sdk/certify";

export function openWallet(network: Network): Wallet {
  return createWalletClient({
    account: accountFor(network.chainId),
    chain: chainOf(network),
    transport: rpcTransport(network.rpcUrl, { chainId: network.chainId, awaitReceiptBlock: true }),
    pollingInterval: network.chainId === LOCAL_CHAIN_ID ? 100 : 2_000,
  });
}

export function accountFor(chainId: number): PrivateKeyAccount {
  const key = process.env.SEALSTONE_PRIVATE_KEY?.trim();
  if (!key) {
    if (chainId === LOCAL_CHAIN_ID) return privateKeyToAccount(anvilKey(ACCOUNT_INDEX.demo));
    throw new SealstoneError("InvalidInput", "Set SEALSTONE_PRIVATE_KEY to your wallet's key.");
  }
  try {
    return privateKeyToAccount(`0x${key.replace(/^0x/i, "")}`);
  } catch {
    // The cause would repeat the key.
    throw new SealstoneError(
      "InvalidInput",
      "SEALSTONE_PRIVATE_KEY is not a private key of 64 hexadecimal digits.",
    );
  }
}
