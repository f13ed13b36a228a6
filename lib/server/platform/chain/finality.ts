import { config } from "../settings/config";
import { chain } from "./client";

/** The newest block that will not be undone: by the node's word, or by depth where FINALITY_BLOCKS is set. */
export async function readFinalized(head: number): Promise<number> {
  const depth = config().FINALITY_BLOCKS;
  if (depth !== undefined) return Math.max(head - depth, -1);
  return Number((await chain().getBlock({ blockTag: "finalized" })).number);
}
