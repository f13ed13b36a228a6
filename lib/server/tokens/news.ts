import type { EventType } from "@/lib/core/accounts/account-event";
import { appendEvents, type NewEvent } from "../events/append";
import { sourceOf } from "../events/from-chain";
import type { IndexedEvent } from "../indexer/events";
import type { Transaction } from "../platform/db/client";

/** Tells issuers and holders what the chain did with their tokens. */
export async function tellOfTokens(tx: Transaction, events: IndexedEvent[]): Promise<void> {
  const told = events.flatMap((event) => {
    const news = newsOf(event);
    return news ? [{ event, ...news }] : [];
  });
  if (told.length === 0) return;
  const tokens = await tx.$queryRaw<{ id: bigint; hash: string; issuer: string; owner: string | null }[]>`
    SELECT id, hash, issuer, owner FROM "Token" WHERE id = ANY(string_to_array(${told.map(({ event }) => event.tokenId).join()}, ',')::bigint[])`;
  const byId = new Map(tokens.map((token) => [token.id, token]));
  await appendEvents(
    tx,
    told.flatMap(({ event, type, data }): NewEvent[] => {
      const token = byId.get(event.tokenId as bigint);
      if (!token) return [];
      const { blockNumber, transactionHash } = event;
      const details = { hash: token.hash, transactionHash, ...data };
      return [
        {
          accounts: [token.issuer, token.owner],
          type,
          proofId: `${token.id}`,
          data: details,
          source: sourceOf(event),
          blockNumber,
        },
      ];
    }),
  );
}

// No user's text goes into an event, so hiding a proof leaves none behind.
function newsOf({ name, args }: IndexedEvent): { type: EventType; data?: object } | undefined {
  switch (name) {
    case "ProofCreated":
      return { type: "proof.minted" };
    case "ProofRevoked":
      return { type: "proof.revoked" };
    case "ProofSuperseded":
      return { type: "proof.superseded", data: { nextId: args.nextId } };
    case "ConfirmationAdded":
      return { type: "proof.confirmed", data: { confirmer: args.confirmer } };
    case "VerificationSettled":
      return { type: args.verified ? "publication.verified" : "publication.failed" };
    default:
      return undefined;
  }
}
