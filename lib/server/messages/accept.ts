import { SealstoneError } from "@/lib/core/errors";
import { type Envelope, type Message, PART_BYTES } from "@/lib/core/messages/message";
import type { Hex } from "@/lib/core/values/hash";
import { readIntent } from "../agents/intent-store";
import { appendEvents } from "../events/append";
import { atomically, db } from "../platform/db/client";
import { inTurn } from "../platform/db/lock";
import type { Spend } from "../platform/http/route";
import { activeDevices } from "./devices";
import { welcomes } from "./inbox";
import { spendOnMessage, spendOnStorage } from "./quotas";
import { findMessage, getMessage } from "./read";
import { release } from "./release";
import { sealedStore } from "./sealed-store";

const AGE_HEADER = "age-encryption.org/v1\n";

/** Takes a message. One with a file is delivered when the file's last part has come. */
export async function acceptMessage(sender: Hex, envelope: Envelope, spend: Spend): Promise<Message> {
  const { id, to, replyTo, intentId, senderDeviceId, contentHash, fileBytes, days } = envelope;
  const ciphertext = Buffer.from(envelope.ciphertext, "base64");
  assertEncrypted(ciphertext);
  const threadId = replyTo ? (await findMessage(sender, replyTo)).threadId : id;
  if (intentId) await readIntent(intentId, ({ account }) => account === sender);

  const devices = await activeDevices([sender, ...to]);
  if (!devices.some((device) => device.id === senderDeviceId && device.owner === sender))
    throw new SealstoneError("Forbidden", "The sending device is not one of this account's, or was revoked.");
  if (
    devices
      .map((device) => device.id)
      .sort()
      .join() !== [...new Set(envelope.deviceIds)].sort().join()
  )
    throw new SealstoneError(
      "Conflict",
      "A device was added or revoked since this was encrypted. Send it again.",
    );
  // The same words for a block and for a policy, so that a block does not show.
  const refusing = [...(await welcomes(db(), sender, to, threadId))].flatMap(([address, welcome]) =>
    welcome === "no" ? address : [],
  );
  if (refusing.length > 0)
    throw new SealstoneError(
      "Forbidden",
      `Nothing was sent, because these take no messages from you: ${refusing.join(", ")}.`,
    );
  await spendOnMessage(spend, to.length, ciphertext.length + fileBytes);
  await spendOnStorage(spend, sender, ciphertext.length);

  // The row comes first, and claims the id.
  const expiresAt = new Date(Date.now() + days * 86_400_000);
  const data = { id, threadId, replyTo, intentId, sender, senderDeviceId, contentHash, fileBytes, expiresAt };
  await atomically(async (tx) => {
    if ((await tx.message.createMany({ data, skipDuplicates: true })).count === 0)
      throw new SealstoneError("Conflict", "A message has this id already.");
    await tx.messageDelivery.createMany({
      data: to.map((address) => ({
        messageId: id,
        address,
        hasDevices: devices.some(({ owner }) => owner === address),
      })),
    });
  });
  await sealedStore()
    .put(id, 0, ciphertext)
    .catch(async (error: unknown) => {
      // This frees the id for a retry.
      await db().message.delete({ where: { id } });
      throw error;
    });
  if (fileBytes === 0) await deliver(id);
  return getMessage(sender, id);
}

/** Parts come in order. One that came before is left as it is, so a retry is safe and nothing sent can change. */
export function acceptPart(
  sender: Hex,
  id: string,
  number: number,
  bytes: Buffer,
  spend: Spend,
): Promise<Message> {
  return inTurn(`parts of ${id}`, async () => {
    const { parts, fileBytes, sentAt, stored, ...message } = await findMessage(sender, id);
    if (message.sender !== sender || !stored)
      throw new SealstoneError("Forbidden", "This message takes no file from you.");
    const last = Math.ceil(fileBytes / PART_BYTES);
    if (number < 1 || number > Math.min(parts + 1, last))
      throw new SealstoneError("Conflict", `The file has ${last} parts, and ${parts} have come.`);
    if (number > parts) {
      const size = Math.min(PART_BYTES, fileBytes - parts * PART_BYTES);
      if (bytes.length !== size)
        throw new SealstoneError(
          "InvalidInput",
          `Part ${number} must have ${size} bytes, and has ${bytes.length}.`,
        );
      if (number === 1) assertEncrypted(bytes);
      await spendOnStorage(spend, sender, size);
      await sealedStore().put(id, number, bytes);
      await db().message.updateMany({ where: { id, parts }, data: { parts: number } });
    }
    if (number === last && !sentAt) await deliver(id);
    return getMessage(sender, id);
  });
}

function deliver(id: string): Promise<void> {
  return atomically(async (tx) => {
    const { sender, threadId, deliveries } = await tx.message.update({
      where: { id },
      data: { sentAt: new Date() },
      include: { deliveries: true },
    });
    const to = deliveries.filter(({ hasDevices }) => hasDevices).map(({ address }) => address);
    const answers = await welcomes(tx, sender, to, threadId);
    await release(
      tx,
      to
        .filter((address) => answers.get(address) === "yes")
        .map((address) => ({ messageId: id, address, sender })),
    );
    const asking = to.filter((address) => answers.get(address) === "ask");
    await appendEvents(tx, [
      {
        accounts: asking,
        type: "message.requested",
        proofId: "",
        data: { from: sender },
        source: `${id}:asks`,
      },
    ]);
  });
}

function assertEncrypted(bytes: Buffer): void {
  if (bytes.toString("latin1", 0, AGE_HEADER.length) !== AGE_HEADER)
    throw new SealstoneError("InvalidInput", "This is not ciphertext in the age format.");
}
