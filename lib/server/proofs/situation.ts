import type { Proof, RecordProof, Situation } from "@/lib/core/proofs/proof";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { chainView } from "../indexer/chain-view";
import { fileOfRecord } from "../records/document-file";
import { situationOfRecord } from "../records/situation";
import { historyOf } from "./file-history";
import { answerFrom } from "./verify-hash";

/** A proof may stand while its issuer has withdrawn the file, or while others dispute it. */
export async function situationOf(proof: Proof, documentHash?: Hex): Promise<Situation> {
  const view = await chainView();
  const hash = proof.kind === "record" ? (documentHash ?? (await fileOfRecord(proof.id))?.hash) : proof.hash;
  if (!hash) return situationOfRecord(proof as RecordProof, view);
  const history = await historyOf(hash, view, proof.issuer);
  const standing = history.standings.find(({ issuer }) => issuer === proof.issuer && issuer !== ZERO_ADDRESS);
  return { standing: standing ?? null, file: await answerFrom(history) };
}
