import type { Publication, TokenProof } from "@/lib/core/proofs/proof";
import { mimeTypeName } from "@/lib/core/publication/mime";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { proofPath } from "@/lib/core/values/proof-reference";
import { judge, type Question } from "@/lib/core/verdicts/verdict";
import type { ChainView } from "../indexer/chain-view";
import { moderate } from "../moderation/moderation";
import type { Fee, Token } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";
import { annotateTokens, confirmationsOf, type TokenAnnotations } from "./annotations";

export type TokenRow = Token & { fees: Fee[] };

export type AnnotatedToken = Token & { fees: TokenProof["fees"]; annotations: TokenAnnotations };

export const withFees = { fees: { orderBy: { position: "asc" } } } as const;

/** Turns rows into proofs as the API gives them, each with its verdict. */
export async function presentTokens(tokens: TokenRow[], view: ChainView): Promise<TokenProof[]> {
  return (await annotated(tokens)).map((token) => presentToken(token, view));
}

export function annotated(tokens: TokenRow[]): Promise<AnnotatedToken[]> {
  const presentFee = ({ kind, wei, transactionHash }: Fee): TokenProof["fees"][number] => ({
    kind,
    wei: wei.toFixed(),
    transactionHash: transactionHash as Hex,
  });
  return annotateTokens(tokens.map((token) => ({ ...token, fees: token.fees.map(presentFee) })));
}

export function presentToken(token: AnnotatedToken, view: ChainView, question?: Question): TokenProof {
  const { approved: issuerApproved, rulings } = token.annotations;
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
  const proof: Omit<TokenProof, "moderation"> = {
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
    fees: token.fees,
    url: config().PUBLIC_URL + proofPath(id),
    confirmations: confirmationsOf(token.annotations),
  };
  return moderate(proof, rulings);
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
