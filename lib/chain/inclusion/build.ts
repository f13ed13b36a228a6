import { createMerkleProof, MerklePatriciaTrie } from "@ethereumjs/mpt";
import { bytesToHex, type Client, hexToBytes, keccak256, numberToHex } from "viem";
import type { Inclusion } from "@/lib/core/bundles/witnesses";
import { SealstoneError } from "@/lib/core/errors";
import { toBase64 } from "@/lib/core/text/base64";
import type { Hex } from "@/lib/core/values/hash";
import { encodeReceipt, headerEncodings, receiptKey, type RpcHeader, type RpcReceipt } from "./encode";

const RECEIPTS_AT_ONCE = 10;

const cannot = (why: string): SealstoneError => new SealstoneError("Conflict", why);

/** Returns only what hashes to the node's own block hash. A `Conflict` says why that cannot be had. */
export async function buildInclusion(
  client: Client,
  blockNumber: number,
  transactionHash: Hex,
): Promise<Inclusion> {
  const block = await ask<RpcHeader | null>(client, "eth_getBlockByNumber", numberToHex(blockNumber), false);
  if (!block) throw cannot("The site's node no longer has the block.");
  const header = headerEncodings(block).find((encoded) => keccak256(encoded) === block.hash);
  if (!header) throw cannot("This chain's headers have a form that Sealstone does not know.");
  const transactionIndex = block.transactions.indexOf(transactionHash);
  if (transactionIndex < 0) throw cannot("The site's node does not show the transaction in its block.");

  const receipts = await receiptsOf(client, block);
  // Before Madhugiri, Polygon lists a last receipt for its bridge's events, which is not in the trie.
  for (const count of [receipts.length, receipts.length - 1].filter((length) => length > transactionIndex)) {
    const trie = new MerklePatriciaTrie();
    for (const [index, receipt] of receipts.slice(0, count).entries())
      await trie.put(receiptKey(index), hexToBytes(encodeReceipt(receipt)));
    if (bytesToHex(trie.root()) !== block.receiptsRoot) continue;
    const nodes = await createMerkleProof(trie, receiptKey(transactionIndex));
    return { header: toBase64(hexToBytes(header)), transactionIndex, receiptProof: nodes.map(toBase64) };
  }
  throw cannot("This block's receipts have a form that Sealstone does not know.");
}

async function receiptsOf(client: Client, { hash, transactions }: RpcHeader): Promise<RpcReceipt[]> {
  const whole = await ask<RpcReceipt[] | null>(client, "eth_getBlockReceipts", hash).catch(() => null);
  if (whole?.length) return whole;
  const receipts: RpcReceipt[] = [];
  for (let at = 0; at < transactions.length; at += RECEIPTS_AT_ONCE) {
    const some = transactions.slice(at, at + RECEIPTS_AT_ONCE);
    for (const receipt of await Promise.all(
      some.map((one) => ask<RpcReceipt | null>(client, "eth_getTransactionReceipt", one)),
    )) {
      if (!receipt) throw cannot("The site's node no longer has the block's receipts.");
      receipts.push(receipt);
    }
  }
  return receipts;
}

/** Past viem's formatters, which know no rollup's fields. */
function ask<Answer>(client: Client, method: string, ...params: unknown[]): Promise<Answer> {
  return client.request({ method, params } as never);
}
