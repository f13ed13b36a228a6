import { dateFromSeconds } from "@/lib/core/text/format";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import { ZERO_HASH } from "@/lib/core/values/hash";
import type { Confirmation, Prisma, Token, Window } from "../platform/db/generated/client";
import type { EventNamed, IndexedEvent } from "./events";

export interface FoldedToken {
  token: Token;
  fees: Prisma.FeeCreateManyInput[];
  windows: Window[];
  confirmations: Map<string, Confirmation>;
}

/** A token's rows, from all its events in order. Null if it was never minted, as after a reorg. */
export function foldToken(events: IndexedEvent[]): FoldedToken | null {
  const created = events.find((event) => event.name === "ProofCreated");
  if (!created) return null;
  const folded: FoldedToken = { token: newToken(created), fees: [], windows: [], confirmations: new Map() };
  for (const event of events) apply(folded, event);
  return folded;
}

function newToken({ args, time, blockNumber, transactionHash }: EventNamed<"ProofCreated">): Token {
  return {
    id: BigInt(args.id),
    hash: args.hash,
    issuer: args.issuer,
    owner: null,
    title: args.title,
    originalTitle: args.title,
    description: "",
    uri: "",
    uriHash: null,
    existedAt: time,
    blockNumber,
    transactionHash,
    previousId: null,
    nextId: null,
    supersededAt: null,
    revokedAt: null,
    revocationReason: null,
    deletedAt: null,
    publicationState: "none",
    deadline: null,
    round: 0,
    delegate: null,
    arweaveId: null,
    mimeType: 0,
  };
}

function apply({ token, fees, windows, confirmations }: FoldedToken, event: IndexedEvent): void {
  const window = windows.at(-1);
  const payment = {
    tokenId: token.id,
    position: fees.length,
    paidAt: event.time,
    transactionHash: event.transactionHash,
  };

  switch (event.name) {
    case "ProofCreated":
      if (event.args.fee) fees.push({ ...payment, kind: "mint", ...event.args.fee });
      break;
    case "ProofDescribed":
      token.description = event.args.description;
      token.uri = event.args.uri;
      token.uriHash = event.args.uriHash === ZERO_HASH ? null : event.args.uriHash;
      break;
    case "Transfer":
      token.owner = event.args.to === ZERO_ADDRESS ? null : event.args.to;
      if (token.owner === null) token.deletedAt = event.time;
      if (event.args.from !== ZERO_ADDRESS) token.delegate = null;
      break;
    case "TitleEdited":
      token.title = event.args.title;
      break;
    case "ProofRevoked":
      token.revokedAt = event.time;
      token.revocationReason = event.args.reason;
      break;
    case "ProofSuperseded":
      if (event.tokenId !== token.id) token.previousId = event.tokenId;
      else [token.nextId, token.supersededAt] = [BigInt(event.args.nextId), event.time];
      break;
    case "ConfirmationAdded": {
      const { confirmer } = event.args;
      confirmations.set(confirmer, { tokenId: token.id, confirmer, confirmedAt: event.time });
      break;
    }
    case "ConfirmationDeleted":
      confirmations.delete(event.args.confirmer);
      break;
    case "DelegateSet":
      token.delegate = event.args.delegate === ZERO_ADDRESS ? null : event.args.delegate;
      break;
    case "VerificationPaid": {
      const deadline = dateFromSeconds(event.args.deadline);
      Object.assign(token, {
        publicationState: "paid",
        deadline,
        arweaveId: null,
        mimeType: 0,
      } satisfies Partial<Token>);
      fees.push({ ...payment, kind: "verification", wei: `${event.args.price}`, payer: event.args.payer });
      const opened = { tokenId: token.id, position: windows.length, openedAt: event.time };
      windows.push({ ...opened, deadline, arweaveId: null, verified: null });
      break;
    }
    case "FileSubmitted":
      token.publicationState = "pending";
      token.round = Number(event.args.round);
      token.deadline = dateFromSeconds(event.args.deadline);
      token.arweaveId = event.args.url;
      token.mimeType = Number(event.args.mimeType);
      if (window) window.arweaveId = event.args.url;
      break;
    case "VerificationSettled":
      token.publicationState = event.args.verified ? "verified" : "failed";
      if (window) window.verified = event.args.verified;
      break;
  }
}
