import { type FeeValuesEIP1559, type FeeValuesLegacy, parseGwei } from "viem";
import { config } from "../settings/config";
import { chain } from "./client";

export type Fees = FeeValuesEIP1559 | FeeValuesLegacy;

const cap = (): bigint => parseGwei(config().MAX_FEE_GWEI.toFixed(9));

/** The most that a unit of gas can cost. */
export function pricePerGas(fees: Fees): bigint {
  return fees.gasPrice ?? fees.maxFeePerGas;
}

export function isAtCap(fees: Fees): boolean {
  return pricePerGas(fees) >= cap();
}

/** The market's fees, or enough to replace the last offer if that is more, and never above the cap. */
export async function nextFees(last?: Fees): Promise<Fees> {
  if ((await chain().getBlock()).baseFeePerGas === null) {
    return { gasPrice: outbid(await chain().getGasPrice(), last?.gasPrice) };
  }
  const market = await chain().estimateFeesPerGas();
  return {
    maxFeePerGas: outbid(market.maxFeePerGas, last?.maxFeePerGas),
    maxPriorityFeePerGas: outbid(market.maxPriorityFeePerGas, last?.maxPriorityFeePerGas),
  };
}

function outbid(market: bigint, last: bigint | undefined): bigint {
  // Nodes take a replacement only if each fee rises by a tenth.
  const raised = last === undefined ? 0n : (last * 5n) / 4n + 1n;
  const wanted = raised > market ? raised : market;
  return wanted < cap() ? wanted : cap();
}
