import type { z } from "zod";
import { SealstoneError } from "@/lib/core/errors";
import type { groupInput, Inbox, standingSchema } from "@/lib/core/messages/message";
import type { Hex } from "@/lib/core/values/hash";
import { db, type Transaction } from "../platform/db/client";
import type { Prisma } from "../platform/db/generated/client";
import { release } from "./release";

const [MAX_CONTACTS, MAX_GROUPS, MAX_HELD] = [10_000, 200, 2_000];

export type Welcome = "yes" | "ask" | "no";

/** Whether each recipient takes a message from this sender. Whoever wrote in a thread takes its replies. */
export async function welcomes(
  tx: Transaction,
  sender: string,
  to: string[],
  threadId: string,
): Promise<Map<string, Welcome>> {
  const policies = await tx.inboxPolicy.findMany({ where: { owner: { in: to } } });
  const contacts = await tx.contact.findMany({ where: { owner: { in: to }, address: sender } });
  const writers = await tx.message.findMany({
    where: { threadId, deliveries: { some: { address: sender } } },
    distinct: "sender",
    select: { sender: true },
  });
  function welcomeOf(address: string): Welcome {
    const contact = contacts.find(({ owner }) => owner === address);
    if (contact) return contact.blocked ? "no" : "yes";
    if (address === sender || writers.some((writer) => writer.sender === address)) return "yes";
    const policy = policies.find(({ owner }) => owner === address)?.policy;
    return policy === "contacts" ? "no" : policy === "ask" ? "ask" : "yes";
  }
  return new Map(to.map((address) => [address, welcomeOf(address)]));
}

/** Sent, and waiting for the recipient's yes. */
function held(address: string, sender?: string): Prisma.MessageDeliveryWhereInput {
  return {
    address,
    cursor: null,
    deliveredAt: null,
    hasDevices: true,
    message: { sender, sentAt: { not: null }, expiresAt: { gt: new Date() } },
  };
}

export async function getInbox(owner: Hex): Promise<Inbox> {
  const [policy, contacts, groups, unread, waiting] = await Promise.all([
    db().inboxPolicy.findUnique({ where: { owner } }),
    db().contact.findMany({ where: { owner }, orderBy: { address: "asc" } }),
    db().group.findMany({ where: { owner }, orderBy: { name: "asc" } }),
    db().messageDelivery.count({
      where: {
        address: owner,
        cursor: { not: null },
        readAt: null,
        message: { expiresAt: { gt: new Date() } },
      },
    }),
    db().messageDelivery.findMany({
      where: held(owner),
      select: { message: { select: { sender: true } } },
      take: MAX_HELD,
    }),
  ]);
  const those = (blocked: boolean): Hex[] =>
    contacts.filter((it) => it.blocked === blocked).map(({ address }) => address as Hex);
  const counts = new Map<string, number>();
  for (const { message } of waiting) counts.set(message.sender, (counts.get(message.sender) ?? 0) + 1);
  for (const address of those(true)) counts.delete(address);
  return {
    ...{
      policy: (policy?.policy ?? "anyone") as Inbox["policy"],
      unread,
      contacts: those(false),
      blocked: those(true),
    },
    requests: [...counts].map(([from, messages]) => ({ from: from as Hex, messages })),
    groups: groups.map(({ id, name, members }) => ({ id, name, members: members as Hex[] })),
  };
}

export async function setPolicy(owner: Hex, policy: Inbox["policy"]): Promise<Inbox> {
  await db().inboxPolicy.upsert({ where: { owner }, create: { owner, policy }, update: { policy } });
  return getInbox(owner);
}

/** Making a contact lets in what that sender has waiting. */
export async function setStanding(
  owner: Hex,
  address: Hex,
  standing: z.infer<typeof standingSchema>,
): Promise<Inbox> {
  await db().$transaction(async (tx) => {
    await tx.contact.deleteMany({ where: { owner, address } });
    if (standing === "none") return;
    if ((await tx.contact.count({ where: { owner } })) >= MAX_CONTACTS)
      throw new SealstoneError(
        "Conflict",
        `An account has at most ${MAX_CONTACTS} contacts and blocked addresses. Remove one first.`,
      );
    await tx.contact.createMany({
      data: { owner, address, blocked: standing === "blocked" },
      skipDuplicates: true,
    });
    if (standing === "blocked") return;
    const waiting = await tx.messageDelivery.findMany({
      where: held(owner, address),
      orderBy: { message: { createdAt: "asc" } },
    });
    await release(
      tx,
      waiting.map(({ messageId }) => ({ messageId, address: owner, sender: address })),
    );
  });
  return getInbox(owner);
}

/** It replaces a group of the same name. */
export async function saveGroup(owner: Hex, { name, members }: z.infer<typeof groupInput>): Promise<Inbox> {
  if (/^0x|[,;]/i.test(name))
    throw new SealstoneError(
      "InvalidInput",
      "name: A group's name cannot start with 0x, or hold a comma or a semicolon.",
    );
  await db().$transaction(async (tx) => {
    const groups = await tx.group.findMany({ where: { owner }, select: { id: true, name: true } });
    const id = groups.find((group) => group.name.toLowerCase() === name.toLowerCase())?.id;
    if (!id && groups.length >= MAX_GROUPS)
      throw new SealstoneError("Conflict", `An account has at most ${MAX_GROUPS} groups.`);
    await (id
      ? tx.group.update({ where: { id }, data: { name, members } })
      : tx.group.create({ data: { owner, name, members } }));
  });
  return getInbox(owner);
}

export async function deleteGroup(owner: Hex, id: string): Promise<Inbox> {
  if ((await db().group.deleteMany({ where: { id, owner } })).count === 0)
    throw new SealstoneError("NotFound", "You have no group with that id.");
  return getInbox(owner);
}
