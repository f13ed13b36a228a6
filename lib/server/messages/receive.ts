import { hashTypedData } from "viem";
import { SealstoneError } from "@/lib/core/errors";
import { acknowledgementHash, acknowledgementTypedData } from "@/lib/core/messages/content";
import type { Message } from "@/lib/core/messages/message";
import { formatDay } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { isSignedBy } from "../accounts/signatures";
import { appendEvents } from "../events/append";
import { db } from "../platform/db/client";
import type { Prisma } from "../platform/db/generated/client";
import type { Spend } from "../platform/http/route";
import { config } from "../platform/settings/config";
import { createStamps } from "../stamps/intake";
import { spendOnStamps } from "../stamps/quotas";
import { findMessage, getMessage, isExpired, type MessageRow } from "./read";
import { sealedStore } from "./sealed-store";

export async function readPart(address: Hex, id: string, number: number): Promise<Buffer> {
  const message = await findMessage(address, id);
  if (isExpired(message))
    throw new SealstoneError(
      "NotFound",
      `This message expired on ${formatDay(message.expiresAt)}, and the server no longer has it.`,
    );
  const bytes = await sealedStore().get(id, number);
  if (!bytes)
    throw new SealstoneError("NotFound", `The server does not have part ${number} of this message.`);
  if (number === 0)
    await advance(message, address, "delivered", { deliveredAt: null }, { deliveredAt: new Date() });
  return bytes;
}

export async function markRead(address: Hex, id: string): Promise<Message> {
  await advance(await findMessage(address, id), address, "read", { readAt: null }, { readAt: new Date() });
  return getMessage(address, id);
}

export async function acknowledge(
  recipient: Hex,
  id: string,
  signature: Hex,
  spend: Spend,
): Promise<Message> {
  const message = await findMessage(recipient, id);
  const delivery = message.deliveries.find(({ address }) => address === recipient);
  if (!delivery) throw new SealstoneError("Forbidden", "Only a recipient can acknowledge a message.");
  if (delivery.signature) return getMessage(recipient, id);
  const facts = {
    chainId: config().CHAIN_ID,
    messageId: id,
    sender: message.sender as Hex,
    recipient,
    contentHash: message.contentHash as Hex,
  };
  if (!(await isSignedBy(recipient, hashTypedData(acknowledgementTypedData(facts)), signature)))
    throw new SealstoneError("Forbidden", `This acknowledgement is not signed by ${recipient}.`);

  await spendOnStamps(spend, { address: recipient }, 1, false);
  // Anonymous, and its secret is dropped: the recipient can neither revoke it nor erase it with their account.
  const [stamp] = await createStamps({
    hashes: [acknowledgementHash(facts, signature)],
    urgent: false,
    unlisted: true,
  });
  await advance(
    message,
    recipient,
    "acknowledged",
    { signature: null },
    { signature, stampId: stamp?.id, readAt: delivery.readAt ?? new Date() },
  );
  return getMessage(recipient, id);
}

/** Takes a delivery one step further, unless it is there already, and tells the sender. */
async function advance(
  { id: messageId, sender }: MessageRow,
  address: string,
  step: string,
  unless: Prisma.MessageDeliveryWhereInput,
  data: Prisma.MessageDeliveryUpdateManyMutationInput,
): Promise<void> {
  await db().$transaction(async (tx) => {
    if ((await tx.messageDelivery.updateMany({ where: { messageId, address, ...unless }, data })).count === 0)
      return;
    const event = {
      type: "message.updated",
      proofId: "",
      data: { messageId, recipient: address, step },
    } as const;
    await appendEvents(tx, [{ ...event, accounts: [sender], source: `${messageId}:${address}:${step}` }]);
  });
}
