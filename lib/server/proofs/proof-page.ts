import type { Network } from "@/lib/chain/networks";
import type { HistoryEntry } from "@/lib/core/history";
import { isoTime } from "@/lib/core/format";
import type { Hex } from "@/lib/core/hash";
import type { Issuer } from "@/lib/core/issuer";
import type { Proof } from "@/lib/core/proof";
import { network } from "../chain/client";
import { config } from "../config";
import { chainView } from "../indexer/chain-view";
import { getIssuer } from "../issuers/get-issuer";
import { getProof } from "./get-proof";
import { tokenHistory } from "./history";

export interface ProofPageData {
  proof: Proof;
  issuer: Issuer;
  history: HistoryEntry[];
  network: Network;
  contract: Hex;
  chainTime: string;
  gatewayIsLocal: boolean;
}

export async function loadProofPage(id: string): Promise<ProofPageData> {
  const proof = await getProof(id);
  const [issuer, history, view] = await Promise.all([getIssuer(proof.issuer), tokenHistory(proof.id), chainView()]);
  const { REGISTRY_ADDRESS: contract, ARWEAVE_LOCAL: gatewayIsLocal } = config();
  return { proof, issuer, history, network: network(), contract, chainTime: isoTime(view.time), gatewayIsLocal };
}
