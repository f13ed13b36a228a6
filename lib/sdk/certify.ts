import type { Abi, Account, Chain, Transport, WalletClient } from "viem";
import { getBalance, simulateContract, writeContract } from "viem/actions";
import { delegationProblem } from "@/lib/chain/holder";
import { type MintCall, mintedTokens, mintFee, type MintItem, planMint } from "@/lib/chain/mint";
import { nextMintCall } from "@/lib/chain/mint-gas";
import { explainRevert } from "@/lib/chain/reverts";
import { receiptOf } from "@/lib/chain/receipt";
import { SealstoneError } from "@/lib/core/errors";
import { assertEnoughOracles } from "@/lib/core/site/oracles";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { formatBytes, formatWei } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { parseHash } from "@/lib/core/values/hash";
import type { SealstoneClient } from "./client";
import { hashedSizes } from "./hashed-sizes";
import type { CallOptions } from "./http";

export type Wallet = WalletClient<Transport, Chain, Account>;

/** With `publish`, the token also pays for publishing. Hand its file to `publish()` afterwards. */
export type CertifyItem = Partial<Omit<MintItem, "hash" | "to">> & {
  hash: string;
  /** In bytes, so that a file too large to publish is not paid for. It is known for a hash from `hashFile`. */
  size?: number;
};

export interface CertifyOptions extends CallOptions {
  /** The holder. The wallet itself unless given. */
  to?: string;
  /** Hears of each token at once, so that a later failure loses none that was paid for. */
  onMinted?: (id: string, index: number) => unknown;
}

/** Mints a token of each hash, in as few transactions as fit, and returns their ids in order. It repeats none. */
export async function certify(
  client: SealstoneClient,
  wallet: Wallet,
  items: CertifyItem[],
  options: CertifyOptions = {},
): Promise<string[]> {
  const { to = wallet.account.address, signal, onMinted } = options;
  const config = await client.config({ signal });
  const chainId = await wallet.getChainId();
  if (chainId !== config.chainId) {
    throw new SealstoneError(
      "InvalidInput",
      `The wallet is on chain ${chainId}, and the site on chain ${config.chainId}.`,
    );
  }
  const whole = items.map((item) => ({
    ...item,
    hash: parseHash(item.hash),
    title: item.title ?? "",
    publish: item.publish ?? false,
  }));
  for (const { hash, title, publish, size = hashedSizes.get(hash) ?? 0 } of whole)
    if (publish) assertPublishable(title || hash, size, config);
  const holder = parseAddress(to);
  const plan = planMint(whole, holder, config);
  if (whole.some((item) => item.publish)) assertEnoughOracles(config);
  await assertCanPay(wallet, mintFee(whole, config), config);
  const problem = await delegationProblem(wallet, holder, config.contracts.registry);
  if (problem) throw new SealstoneError("Conflict", problem);

  const ids: string[] = [];
  while (ids.length < whole.length) {
    signal?.throwIfAborted();
    const call = await nextMintCall(wallet, wallet.account.address, plan, ids.length);
    for (const id of await sendMint(wallet, call, config)) {
      ids.push(id);
      await onMinted?.(id, ids.length - 1);
    }
  }
  return ids;
}

export function assertPublishable(name: string, size: number, { limits }: PublicConfig): void {
  if (size <= limits.uploadBytes) return;
  throw new SealstoneError(
    "TooLarge",
    `${name} has ${formatBytes(size)}, and this site publishes up to ${formatBytes(limits.uploadBytes)}. Nothing was paid for it.`,
  );
}

async function assertCanPay(wallet: Wallet, wei: bigint, { currency }: PublicConfig): Promise<void> {
  const { address } = wallet.account;
  const balance = await getBalance(wallet, { address });
  if (balance > wei) return;
  throw new SealstoneError(
    "InvalidInput",
    `This costs ${formatWei(wei, currency)} plus gas, and ${address} holds ${formatWei(balance, currency)}.`,
  );
}

/** Simulates and sends one mint, and returns the new tokens' ids in the order of its items. */
async function sendMint(wallet: Wallet, call: MintCall, { contracts }: PublicConfig): Promise<string[]> {
  const { request } = await simulateContract(wallet, { ...call.request, abi: call.request.abi as Abi }).catch(
    (cause: unknown) => {
      const reason = explainRevert(cause);
      throw reason ? new SealstoneError("Conflict", reason, { cause }) : cause;
    },
  );
  const hash = await writeContract(wallet, request);
  const { logs } = await receiptOf(wallet, hash, 30 * 60_000);
  const minted = mintedTokens(logs, contracts.registry);
  if (call.items.every((item, index) => minted[index]?.hash === item.hash)) return minted.map(({ id }) => id);
  throw new SealstoneError("Conflict", `Transaction ${hash} failed or was replaced, and certified nothing.`);
}
