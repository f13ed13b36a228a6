import type { EventType } from "@/lib/core/accounts/account-event";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import { appendSelected } from "../events/append";
import { sourceOf } from "../events/from-chain";
import type { IndexedEvent } from "../indexer/events";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";

/** Tells issuers what the chain did with their stamps and records. */
export async function tellOfStamps(tx: Transaction, events: IndexedEvent[]): Promise<void> {
  for (const event of events) {
    if (event.name === "BatchAnchored")
      await tell(tx, event, "proof.included", Prisma.sql`"batchRoot" = ${event.args.root}`);
    if (event.name === "StampRevoked")
      await tell(tx, event, "proof.revoked", Prisma.sql`nullifier = ${event.args.nullifier}`);
  }
}

function tell(tx: Transaction, event: IndexedEvent, type: EventType, which: Prisma.Sql): Promise<void> {
  return appendSelected(
    tx,
    Prisma.sql`SELECT issuer, ${type}::text, id, jsonb_build_object('hash', hash, 'transactionHash', ${event.transactionHash}::text),
        ${sourceOf(event)}::text, ${event.blockNumber}::int
      FROM "Stamp" WHERE ${which} AND issuer <> ${ZERO_ADDRESS}`,
  );
}
