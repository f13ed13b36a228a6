import { concat, numberToHex, toRlp } from "viem";
import type { Hex } from "@/lib/core/values/hash";

// A block and its receipts as JSON-RPC gives them, and as they are hashed.

export type RpcHeader = Partial<Record<string, unknown>> & {
  hash: Hex;
  receiptsRoot: Hex;
  transactions: Hex[];
};

export interface RpcReceipt {
  transactionHash: Hex;
  type?: Hex;
  status: Hex;
  cumulativeGasUsed: Hex;
  logsBloom: Hex;
  logs: { address: Hex; topics: Hex[]; data: Hex }[];
  depositNonce?: Hex | null;
  depositReceiptVersion?: Hex | null;
}

/** In their order, up to Amsterdam. `#` marks a number. Each fork adds to the end, and a block has no gaps. */
const HEADER_FIELDS =
  `parentHash sha3Uncles miner stateRoot transactionsRoot receiptsRoot logsBloom #difficulty #number
  #gasLimit #gasUsed #timestamp extraData mixHash nonce #baseFeePerGas withdrawalsRoot #blobGasUsed #excessBlobGas
  parentBeaconBlockRoot requestsHash blockAccessListHash #slotNumber`.split(/\s+/);

const FIRST_HEADER_LENGTH = 15;
export const HEADER_PLACES = { receiptsRoot: 5, number: 8, timestamp: 11 };

const OP_DEPOSIT = 0x7e;
/** Like the oldest kind, Arbitrum's receipts from before Nitro have no type in front. */
const UNTYPED = [0x00, 0x78];

/** The longest first: some nodes show a later fork's fields, as zero, on blocks that lack them. */
export function headerEncodings(block: RpcHeader): Hex[] {
  const fields: Hex[] = [];
  for (const field of HEADER_FIELDS) {
    const value = block[field.replace("#", "")];
    if (typeof value !== "string") break;
    fields.push(field.startsWith("#") ? quantity(value as Hex) : (value as Hex));
  }
  return fields
    .slice(FIRST_HEADER_LENGTH - 1)
    .map((_, dropped) => toRlp(fields.slice(0, fields.length - dropped)));
}

export function encodeReceipt(receipt: RpcReceipt): Hex {
  const { status, cumulativeGasUsed, logsBloom, logs, depositNonce, depositReceiptVersion } = receipt;
  const type = Number(receipt.type ?? 0);
  // Before Canyon a deposit's nonce was shown, but not hashed.
  const deposit =
    type === OP_DEPOSIT && depositReceiptVersion ? [depositNonce ?? "0x0", depositReceiptVersion] : [];
  const body = toRlp([
    quantity(status),
    quantity(cumulativeGasUsed),
    logsBloom,
    logs.map(({ address, topics, data }) => [address, topics, data]),
    ...deposit.map(quantity),
  ]);
  return UNTYPED.includes(type) ? body : concat([numberToHex(type, { size: 1 }), body]);
}

/** Where a receipt lies in the trie. */
export function receiptKey(index: number): Uint8Array {
  return toRlp(quantity(numberToHex(index)), "bytes");
}

/** RLP gives a number no leading zeros, and zero no bytes. */
function quantity(value: Hex): Hex {
  const digits = value.slice(2).replace(/^0+/, "");
  return `0x${digits.length % 2 === 1 ? "0" : ""}${digits}`;
}
