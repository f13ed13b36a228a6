import { type Client, encodeFunctionData, getContractAddress, parseAbi } from "viem";
import { call, getCode } from "viem/actions";
import type { Contracts } from "@/lib/core/site/public-config";
import { readRecipient } from "@/lib/core/tokens/recipients";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";

/** Like `readRecipient`, for who is to hold a token. On revision 1, `transferFrom` accepts our own contracts. */
export function readHolder(input: string, contracts: Contracts): { address?: Hex; problem?: string } {
  const read = readRecipient(input);
  if (!read.address) return read;
  // The registry's second creation, after the router, renders its metadata.
  const own = [...Object.values(contracts), getContractAddress({ from: contracts.registry, nonce: 2n })];
  return own.includes(read.address)
    ? {
        problem:
          "That is one of Sealstone’s own contracts, which could never pass the proof on. Give another address.",
      }
    : read;
}

/** An ordinary account that delegates to code (EIP-7702). It still signs and sends by its own key. */
export function isDelegation(code: Hex | undefined): boolean {
  return code?.startsWith("0xef0100") ?? false;
}

const receiverAbi = parseAbi([
  "function onERC721Received(address, address, uint256, bytes) returns (bytes4)",
]);

/** Such an account's owner may not know that it has code, and the code's own revert would tell them nothing. */
export async function delegationProblem(
  client: Client,
  holder: Hex,
  registry: Hex,
): Promise<string | undefined> {
  if (!isDelegation(await getCode(client, { address: holder }))) return undefined;
  const data = encodeFunctionData({ abi: receiverAbi, args: [holder, ZERO_ADDRESS, 1n, "0x"] });
  const answer = await call(client, { account: registry, to: holder, data }).catch(async () => {
    // This throws if the node failed, and not the code.
    await getCode(client, { address: holder });
  });
  return answer?.data?.startsWith(data.slice(0, 10))
    ? undefined
    : `${holder} is a smart account (EIP-7702) whose code cannot receive tokens. Choose another recipient, or switch it back to an ordinary account in its wallet.`;
}
