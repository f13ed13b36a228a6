import { roleIds } from "@/lib/chain/roles";
import { isoTime } from "@/lib/core/format";
import type { Hex } from "@/lib/core/hash";
import { mimeTypeName } from "@/lib/core/mime";
import type { Publication, TokenProof } from "@/lib/core/proof";
import { proofPath } from "@/lib/core/proof-reference";
import { judge, type Question } from "@/lib/core/verdict";
import { config } from "../config";
import { moderate } from "../contests/moderation";
import { db } from "../db/client";
import type { Fee, Token } from "../db/generated/client";
import type { ChainView } from "../indexer/chain-view";
import { loadAnnotations } from "./annotations";
import { loadConfirmations } from "./confirmations";

export type TokenRow = Token & { fees: Fee[] };

export const withFees = { fees: { orderBy: { position: "asc" } } } as const;

/** Turns rows into proofs as the API gives them, each with its verdict. */
export async function presentTokens(
  tokens: TokenRow[],
  view: ChainView,
  question?: Question,
): Promise<TokenProof[]> {
  if (tokens.length === 0) return [];
  const { approved, rulings } = await loadAnnotations(tokens);
  const confirmationsOf = await loadConfirmations(tokens.map((token) => token.id));
  return tokens.map((token) => {
    const proof = presentToken(token, approved.includes(token.issuer), view, question);
    return moderate({ ...proof, confirmations: confirmationsOf(token.id) }, rulings);
  });
}

export async function approvedIssuers(among?: string[]): Promise<string[]> {
  const members = await db().roleMember.findMany({ where: { role: roleIds.issuer, account: { in: among } } });
  return members.map((member) => member.account);
}

function presentToken(
  token: TokenRow,
  issuerApproved: boolean,
  view: ChainView,
  question?: Question,
): Omit<TokenProof, "confirmations" | "moderation"> {
  const id = `${token.id}`;
  const [hash, issuer] = [token.hash as Hex, token.issuer as Hex];
  const time = { existedAt: isoTime(token.existedAt), final: token.blockNumber <= view.finalizedBlock };
  const status = {
    nextId: token.nextId?.toString() ?? null,
    revocation: token.revokedAt && { at: isoTime(token.revokedAt), reason: token.revocationReason ?? "" },
    deletedAt: token.deletedAt && isoTime(token.deletedAt),
  };
  const publication = presentPublication(token, view.time);
  const judgement = judge(
    {
      hash,
      chain: time,
      status: { ...status, deleted: token.deletedAt !== null, unknown: view.unreadable },
      issuer: { address: issuer, approved: issuerApproved },
      publication,
    },
    question,
  );
  return {
    id,
    kind: "token",
    hash,
    ...judgement,
    ...time,
    title: token.title,
    originalTitle: token.originalTitle,
    description: token.description,
    uri: token.uri,
    uriHash: token.uriHash as Hex | null,
    issuer,
    issuerApproved,
    owner: token.owner as Hex | null,
    previousId: token.previousId?.toString() ?? null,
    ...status,
    chainId: config().CHAIN_ID,
    transactionHash: token.transactionHash as Hex,
    blockNumber: token.blockNumber,
    publication,
    fees: token.fees.map((fee) => ({
      kind: fee.kind,
      wei: fee.wei.toFixed(),
      transactionHash: fee.transactionHash as Hex,
    })),
    url: config().PUBLIC_URL + proofPath(id),
  };
}

function presentPublication(token: Token, chainTime: Date): Publication {
  const { publicationState: state, deadline, arweaveId } = token;
  const lapsed = (state === "paid" || state === "pending") && deadline !== null && chainTime > deadline;
  return {
    state: lapsed ? "expired" : state,
    deadline: deadline && isoTime(deadline),
    delegate: token.delegate as Hex | null,
    arweaveId,
    // `/raw` serves the very bytes that the oracle hashed, also when they are a manifest.
    url: state === "verified" ? `${config().ARWEAVE_GATEWAY_URLS[0]}/raw/${arweaveId}` : null,
    mimeType: mimeTypeName(token.mimeType),
  };
}
