import { ZERO_ADDRESS } from "@/lib/core/address";
import type { EventType } from "@/lib/core/account-event";
import type { Transaction } from "../db/client";
import { Prisma } from "../db/generated/client";
import type { IndexedEvent } from "../indexer/events";
import { appendEvents, appendSelected, type NewEvent } from "./append";

/** Tells issuers and holders what the chain did. Call it once the projection holds these events. */
export async function tellOfChainEvents(tx: Transaction, events: IndexedEvent[]): Promise<void> {
  await tellOfTokens(tx, events);
  for (const event of events) {
    if (event.name === "BatchAnchored")
      await tellOfStamps(tx, event, "proof.included", Prisma.sql`"batchRoot" = ${event.args.root}`);
    if (event.name === "StampRevoked")
      await tellOfStamps(tx, event, "proof.revoked", Prisma.sql`nullifier = ${event.args.nullifier}`);
  }
}

/** Nothing in a log is rewritten: each event of a dropped block gets a later one that takes it back. */
export async function tellOfReorg(tx: Transaction, lastGoodBlock: number): Promise<void> {
  await appendSelected(
    tx,
    Prisma.sql`SELECT account, 'event.undone', "proofId", jsonb_build_object('eventId', id::text, 'eventType', type), NULL::text, NULL::int
      FROM "AccountEvent" WHERE "blockNumber" > ${lastGoodBlock} ORDER BY id DESC`,
  );
  await tx.accountEvent.updateMany({
    where: { blockNumber: { gt: lastGoodBlock } },
    data: { source: null, blockNumber: null },
  });
}

async function tellOfTokens(tx: Transaction, events: IndexedEvent[]): Promise<void> {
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

function tellOfStamps(
  tx: Transaction,
  event: IndexedEvent,
  type: EventType,
  which: Prisma.Sql,
): Promise<void> {
  return appendSelected(
    tx,
    Prisma.sql`SELECT issuer, ${type}::text, id, jsonb_build_object('hash', hash, 'transactionHash', ${event.transactionHash}::text),
        ${sourceOf(event)}::text, ${event.blockNumber}::int
      FROM "Stamp" WHERE ${which} AND issuer <> ${ZERO_ADDRESS}`,
  );
}

function sourceOf({ transactionHash, logIndex }: IndexedEvent): string {
  return `${transactionHash}:${logIndex}`;
}
