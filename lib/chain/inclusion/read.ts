import { verifyMerkleProof } from "@ethereumjs/mpt";
import { fromRlp, hexToBigInt, keccak256 } from "viem";
import { z } from "zod";
import type { Inclusion } from "@/lib/core/bundles/witnesses";
import { fromBase64 } from "@/lib/core/text/base64";
import type { Hex } from "@/lib/core/values/hash";
import { HEADER_PLACES, receiptKey } from "./encode";

/** What an inclusion proves, to whoever knows `blockHash` to be the chain's. */
export interface Included {
  blockHash: Hex;
  blockNumber: bigint;
  timestamp: bigint;
  logs: { address: Hex; topics: Hex[] }[];
}

const hex = z.custom<Hex>((value) => typeof value === "string");
const receiptSchema = z.tuple(
  [z.literal("0x01"), hex, hex, z.array(z.tuple([hex, z.array(hex), hex]))],
  z.unknown(),
);
const FIRST_LIST_BYTE = 0xc0;

/** Undefined unless the nodes lead from the header to the receipt of a transaction that succeeded. */
export async function readInclusion(inclusion: Inclusion): Promise<Included | undefined> {
  try {
    const header = fromBase64(inclusion.header);
    const fields = z.array(hex).parse(fromRlp(header, "hex"));
    const field = (name: keyof typeof HEADER_PLACES): Hex => hex.parse(fields[HEADER_PLACES[name]]);
    const nodes = inclusion.receiptProof.map(fromBase64);
    // The library takes the first node for the root, whatever it is.
    if (!nodes[0] || keccak256(nodes[0]) !== field("receiptsRoot")) return undefined;
    const receipt = await verifyMerkleProof(receiptKey(inclusion.transactionIndex), nodes);
    if (!receipt?.[0]) return undefined;
    const [, , , logs] = receiptSchema.parse(
      fromRlp(receipt.subarray(receipt[0] < FIRST_LIST_BYTE ? 1 : 0), "hex"),
    );
    return {
      blockHash: keccak256(header),
      blockNumber: hexToBigInt(field("number")),
      timestamp: hexToBigInt(field("timestamp")),
      logs: logs.map(([address, topics]) => ({ address, topics })),
    };
  } catch {
    return undefined;
  }
}
