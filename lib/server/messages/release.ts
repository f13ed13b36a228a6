import { appendEvents } from "../events/append";
import type { Transaction } from "../platform/db/client";

/** Lets recipients see a message. Its event's id is its cursor, because those grow in the order of commits. */
export async function release(
  tx: Transaction,
  deliveries: { messageId: string; address: string; sender: string }[],
): Promise<void> {
  const sourceOf = ({ messageId, address }: (typeof deliveries)[0]): string => `${messageId}:${address}`;
  await appendEvents(
    tx,
    deliveries.map((it) => ({
      accounts: [it.address],
      type: "message.received",
      proofId: "",
      data: { messageId: it.messageId, from: it.sender },
      source: sourceOf(it),
    })),
  );
  await tx.$executeRaw`
    UPDATE "MessageDelivery" d SET cursor = e.id FROM "AccountEvent" e
    WHERE e.source = ANY(${deliveries.map(sourceOf)}) AND d."messageId" = e.data->>'messageId' AND d.address = e.account`;
}
