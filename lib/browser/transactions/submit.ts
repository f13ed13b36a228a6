import type { PublicClient } from "viem";
import type { Config } from "wagmi";
import { getAccount, switchChain, writeContract } from "wagmi/actions";
import type { ContractRequest } from "@/lib/chain/gas";
import { isDelegation } from "@/lib/chain/holder";
import { SealstoneError } from "@/lib/core/errors";
import { formatWei } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { type ExpectedEvent, FIRST_SEARCH_SPAN, type Watch } from "./watch";

export interface Call {
  request: ContractRequest;
  /** A function of the account that signs, which is known only once the call is on its way. */
  expect: (account: Hex) => ExpectedEvent;
  /** Throws for what the contract would accept, and the user regret. */
  check?: () => Promise<void>;
  /** For a call that can cost more once mined than any estimate, since not every wallet adds a margin. */
  spareGas?: bigint;
}

export type SubmitStep = "switching" | "checking" | "signing";

/** Takes a call up to the wallet's answer. The wallet is asked to sign only what a simulation has passed. */
export async function submit(
  wagmi: Config,
  client: PublicClient,
  { request, expect, check, spareGas }: Call,
  onStep: (step: SubmitStep) => void,
): Promise<Watch> {
  const [chain] = wagmi.chains;
  const { address: account, connector } = getAccount(wagmi);
  if (!account || !connector) throw new SealstoneError("Unauthenticated", "Connect a wallet first.");

  if ((await connector.getChainId()) !== chain.id) {
    onStep("switching");
    await switchChain(wagmi, { chainId: chain.id }).catch((cause: unknown) => {
      const message = `Your wallet is on another network. Switch it to ${chain.name}, and try again.`;
      throw new SealstoneError("Conflict", message, { cause });
    });
  }

  onStep("checking");
  const [balance, code, head] = await Promise.all([
    client.getBalance({ address: account }),
    client.getCode({ address: account }),
    client.getBlockNumber({ cacheTime: 0 }),
    check?.(),
  ]);
  if (balance < (request.value ?? 0n)) {
    const [has, needs] = [balance, request.value ?? 0n].map((wei) =>
      formatWei(wei, chain.nativeCurrency.symbol),
    );
    const message = `Your wallet holds ${has}, and this needs ${needs} plus the network fee. Add funds, and try again.`;
    throw new SealstoneError("Conflict", message);
  }
  await client.simulateContract({ ...request, account });
  const isContract = code !== undefined && !isDelegation(code);
  const gas =
    spareGas && !isContract
      ? spareGas + (await client.estimateContractGas({ ...request, account }))
      : undefined;

  onStep("signing");
  return {
    hash: await writeContract(wagmi, { ...request, account, gas, chainId: chain.id }),
    account,
    isContract,
    expected: expect(account),
    searchFrom: head + 1n,
    searchSpan: FIRST_SEARCH_SPAN,
    lastSeenAt: Date.now(),
  };
}
