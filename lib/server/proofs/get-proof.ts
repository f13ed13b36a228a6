import { quote, SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { isRecordId, isStampId, isTokenId } from "@/lib/core/values/proof-reference";
import { type ChainView, chainView, currentChainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import { findStamp } from "../stamps/present";
import { presentTokens, withFees } from "../tokens/present";
import { withWitnesses } from "../witnesses/of-proof";

export async function getProof(id: string): Promise<Proof> {
  return withWitnesses(await findProof(id));
}

async function findProof(id: string): Promise<Proof> {
  if (isStampId(id) || isRecordId(id))
    return (await findStamp(id, await chainView())) ?? Promise.reject(notFound(id));
  if (!isTokenId(id)) throw notFound(id);
  const known = await findToken(id, await chainView());
  if (known) return known;

  const view = await currentChainView();
  const fresh = await findToken(id, view);
  if (fresh) return fresh;
  throw view.unreadable ? new SealstoneError("Unavailable", view.unreadable) : notFound(id);
}

async function findToken(id: string, view: ChainView): Promise<Proof | undefined> {
  const tokens = await db().token.findMany({ where: { id: BigInt(id) }, include: withFees });
  return (await presentTokens(tokens, view))[0];
}

function notFound(id: string): SealstoneError {
  return new SealstoneError("ProofNotFound", `There is no proof ${quote(id)} on this site.`);
}
