import type { Verification } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { judgeFile } from "@/lib/core/verdicts/file-verdict";
import { inOrderOf, listedIds } from "@/lib/core/verdicts/listing";
import { type ChainView, chainView, currentChainView } from "../indexer/chain-view";
import { hasOwnSecret } from "../platform/secret-check";
import { type FileHistory, historyOf } from "./file-history";

/** The verdict on a file, or where one issuer stands on it. */
export async function verifyHash(hash: Hex, issuer?: Hex): Promise<Verification> {
  const ask = async (view: ChainView): Promise<Verification> => {
    const answer = await answerFrom(await historyOf(hash, view, issuer), issuer);
    return answer.verdict === "not-found" && view.unreadable ? { ...answer, verdict: "unknown" } : answer;
  };
  const known = await ask(await chainView());
  if (known.proofs.length > 0) return known;
  const fresh = await ask(await currentChainView());
  return fresh.verdict !== "not-found" || (await hasOwnSecret()) ? fresh : { ...fresh, verdict: "unknown" };
}

export async function answerFrom(history: FileHistory, issuer?: Hex): Promise<Verification> {
  const judged = judgeFile(history.standings, issuer);
  const entries = issuer ? history.entries.filter((entry) => entry.issuer === issuer) : history.entries;
  const { ids, cut } = listedIds(judged, entries);
  const proofs = inOrderOf(ids, await history.present(ids));
  return { ...judged, proofs, truncated: cut || (history.partial && ids.length > 0) };
}
