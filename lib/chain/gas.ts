import {
  type Abi,
  BaseError,
  type Client,
  encodeFunctionData,
  HttpRequestError,
  InsufficientFundsError,
  maxUint128,
  parseAbi,
  serializeTransaction,
  TimeoutError,
} from "viem";
import { estimateGas, getBlock, getCode, getGasPrice, readContract } from "viem/actions";
import type { Hex } from "@/lib/core/values/hash";
import { explainRevert } from "./reverts";

// Forks reprice storage and rollups add fees of their own, so every figure here is the node's.

export interface ContractRequest {
  address: Hex;
  abi: Abi;
  functionName: string;
  args: readonly unknown[];
  value?: bigint;
}

export interface Payload {
  to: Hex;
  data: Hex;
  value?: bigint;
}

/** EIP-7825's, which no node tells. Where a chain allows more, keeping to it costs only a further transaction. */
const TRANSACTION_CAP = 2n ** 24n;

/** The OP Stack's and Scroll's. Arbitrum counts its fee for data in the estimate of gas. */
const FEE_ORACLES = [
  "0x420000000000000000000000000000000000000F",
  "0x5300000000000000000000000000000000000002",
] as const;
const feeOracleAbi = parseAbi([
  "function getL1Fee(bytes transaction) view returns (uint256)",
  "function getOperatorFee(uint256 gas) view returns (uint256)",
]);

export function payloadOf(request: ContractRequest): Payload {
  return { to: request.address, data: encodeFunctionData(request), value: request.value };
}

/** Also for an account that cannot pay yet, where the node takes a state override. */
async function gasOf(client: Client, account: Hex, payload: Payload): Promise<bigint> {
  const asked = { ...payload, account, prepare: false } as const;
  if (!payload.value) return estimateGas(client, asked);
  const stateOverride = [{ address: account, balance: maxUint128 }];
  return estimateGas(client, { ...asked, stateOverride }).catch(() => estimateGas(client, asked));
}

/** What a transaction costs beside its value: its gas, and on a rollup its data. */
export async function networkFee(client: Client, payload: Payload, gas: bigint): Promise<bigint> {
  const [price, ...oracles] = await Promise.all([
    getGasPrice(client),
    ...FEE_ORACLES.map(async (address) => ((await getCode(client, { address })) ? address : undefined)),
  ]);
  const address = oracles.find((found) => found !== undefined);
  if (!address) return gas * price;
  const oracle = { address, abi: feeOracleAbi } as const;
  const unsigned = serializeTransaction({
    ...payload,
    chainId: client.chain?.id ?? 1,
    gas,
    maxFeePerGas: price,
  });
  const [dataFee, operatorFee] = await Promise.all([
    readContract(client, { ...oracle, functionName: "getL1Fee", args: [unsigned] }),
    // Only the OP Stack has it, since Isthmus.
    readContract(client, { ...oracle, functionName: "getOperatorFee", args: [gas] }).catch(() => 0n),
  ]);
  return gas * price + dataFee + operatorFee;
}

export async function quoteFee(client: Client, account: Hex, payload: Payload): Promise<bigint> {
  return networkFee(client, payload, await gasOf(client, account, payload));
}

/**
 * How many of `most` items fit one transaction, and their gas. One always does. `percent` of the cap is used,
 * and the rest left for the sender's margin. Throws where fewer items would not help.
 */
export async function fitTransaction(
  client: Client,
  account: Hex,
  most: number,
  requestFor: (count: number) => ContractRequest,
  percent = 95n,
): Promise<{ count: number; gas: bigint }> {
  const { gasLimit } = await getBlock(client);
  const budget = ((gasLimit < TRANSACTION_CAP ? gasLimit : TRANSACTION_CAP) * percent) / 100n;
  let [tooMany, fitting] = [most + 1, { count: 0, gas: 0n }];
  for (let count = most; ;) {
    // Past its own cap a node gives no figure, and each words that differently.
    const gas = await gasOf(client, account, payloadOf(requestFor(count))).catch((error: unknown) => {
      if (count === 1 || !mayBeTooLarge(error)) throw error;
    });
    if (gas && (gas <= budget || count === 1)) fitting = { count, gas };
    else tooMany = count;
    const inProportion = gas ? Number((BigInt(count) * budget) / gas) : count;
    count = Math.max(1, inProportion < tooMany ? inProportion : Math.floor((fitting.count + tooMany) / 2));
    if (count <= fitting.count) return fitting;
  }
}

function mayBeTooLarge(error: unknown): boolean {
  const others = [HttpRequestError, TimeoutError, InsufficientFundsError];
  return (
    error instanceof BaseError &&
    !error.walk((cause) => others.some((kind) => cause instanceof kind)) &&
    !explainRevert(error)
  );
}
