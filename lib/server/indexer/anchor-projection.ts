import type { Transaction } from "../platform/db/client";
import type { IndexedEvent } from "./events";

/** The anchor emits each root and each nullifier once, so an event is a row. */
export async function addAnchorEvents(tx: Transaction, events: IndexedEvent[]): Promise<void> {
  const place = ({ time, blockNumber, transactionHash }: IndexedEvent) => ({
    time,
    blockNumber,
    transactionHash,
  });
  const roots = events.filter((event) => event.name === "BatchAnchored");
  const revoked = events.filter((event) => event.name === "StampRevoked");
  if (roots.length > 0) {
    await tx.anchoredRoot.createMany({
      data: roots.map((event) => ({ root: event.args.root, ...place(event) })),
    });
  }
  if (revoked.length > 0) {
    await tx.revokedNullifier.createMany({
      data: revoked.map((event) => ({ nullifier: event.args.nullifier, ...place(event) })),
    });
  }
}

export async function removeAnchorEventsAfter(tx: Transaction, blockNumber: number): Promise<void> {
  const where = { blockNumber: { gt: blockNumber } };
  await tx.anchoredRoot.deleteMany({ where });
  await tx.revokedNullifier.deleteMany({ where });
}
