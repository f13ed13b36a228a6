import type { Network } from "@/lib/chain/networks";
import type { Issuer } from "@/lib/core/issuers/issuer";
import type { Proof, Situation, Version } from "@/lib/core/proofs/proof";
import { isoTime } from "@/lib/core/text/format";
import type { HistoryEntry } from "@/lib/core/tokens/history";
import type { Hex } from "@/lib/core/values/hash";
import { expiryClock } from "@/lib/core/verdicts/verdict";
import { chainView } from "../indexer/chain-view";
import { getIssuer } from "../issuers/get-issuer";
import { moderateHistory } from "../moderation/moderation";
import { network } from "../platform/chain/client";
import { config } from "../platform/settings/config";
import { tokenHistory } from "../tokens/history";
import { versionsOf } from "../tokens/versions";
import { getProof } from "./get-proof";
import { namedFile } from "./named-file";
import { situationOf } from "./situation";

export interface ProofPageData {
  proof: Proof;
  issuer: Issuer;
  history: HistoryEntry[];
  versions: Version[];
  situation: Situation;
  /** Unknown for a record that is about no file, and for an older one that is. */
  fileHash?: Hex;
  network: Network;
  contract: Hex;
  chainTime: string;
  gatewayUrl: string;
  gatewayIsLocal: boolean;
}

export async function loadProofPage(id: string): Promise<ProofPageData> {
  const proof = await getProof(id);
  const [issuer, history, view, fileHash] = await Promise.all([
    getIssuer(proof.issuer),
    proof.kind === "token" ? tokenHistory(proof.id) : [],
    chainView(),
    namedFile(proof),
  ]);
  const [versions, situation] = await Promise.all([versionsOf(proof, view), situationOf(proof, fileHash)]);
  const {
    REGISTRY_ADDRESS,
    ANCHOR_ADDRESS,
    ARWEAVE_GATEWAY_URLS: [gatewayUrl],
    ARWEAVE_LOCAL: gatewayIsLocal,
  } = config();
  return {
    proof,
    versions,
    situation,
    fileHash,
    gatewayUrl,
    issuer,
    history: moderateHistory(proof, history),
    network: network(),
    contract: proof.kind === "token" ? REGISTRY_ADDRESS : ANCHOR_ADDRESS,
    chainTime: isoTime(new Date(expiryClock(view.time))),
    gatewayIsLocal,
  };
}
