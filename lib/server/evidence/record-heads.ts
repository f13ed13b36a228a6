import { type RecordHead, recordHeadSchema } from "@/lib/core/handouts/record-heads";
import { isRecordId } from "@/lib/core/values/proof-reference";
import { chainView } from "../indexer/chain-view";
import { Prisma } from "../platform/db/generated/client";
import { findStamps } from "../stamps/present";

export async function recordHeads(ids: string[]): Promise<RecordHead[]> {
  const selection = Prisma.sql`s.id = ANY(string_to_array(${ids.filter(isRecordId).join()}, ','))`;
  const proofs = await findStamps(selection, await chainView());
  return proofs.filter(({ kind }) => kind === "record").map((proof) => recordHeadSchema.parse(proof));
}
