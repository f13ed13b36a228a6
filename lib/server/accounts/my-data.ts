import type { Hex } from "@/lib/core/hash";
import { eachItem, type Page } from "@/lib/core/page";
import type { BatchProof } from "@/lib/core/proof";
import { listAgents } from "../agents/grants";
import { entriesOf } from "../audit/export";
import { db } from "../db/client";
import { listEvents } from "../events/read";
import { bundleOf } from "../evidence/bundle";
import { getProfile } from "../issuers/profile";
import { ownDevices } from "../messages/devices";
import { getInbox } from "../messages/inbox";
import { listMessages } from "../messages/read";
import { listProofs } from "../proofs/list-proofs";
import { listSchemas } from "../records/schemas";
import { listRecords, listStamps } from "../stamps/list";
import { DEFAULT_REVOCATION_MESSAGE } from "../stamps/present";
import { listDeliveries } from "../webhooks/deliveries";
import { listWebhooks } from "../webhooks/webhooks";
import { listKeys } from "./api-keys";

const limit = 200;

/** One JSON document, a piece at a time. Each stamp comes with its bundle, which outlives an erasure. */
export async function* exportAccount(address: Hex): AsyncGenerator<string> {
  const [profile, keys, webhooks, contests] = await Promise.all([
    getProfile(address),
    listKeys(address),
    listWebhooks(address),
    db().contest.findMany({
      where: { contester: address },
      select: { proofId: true, reason: true, createdAt: true },
    }),
  ]);
  const head = {
    format: "sealstone-account",
    version: 1,
    address,
    profile,
    keys: keys.items,
    webhooks: webhooks.items,
    contests,
    agents: (await listAgents(address)).items,
    devices: (await ownDevices(address)).items,
    inbox: await getInbox(address),
    schemas: (await listSchemas(address)).items,
  };
  yield JSON.stringify(head).slice(0, -1);

  const all = <Item>(
    list: (query: { cursor?: string; limit: number }) => Promise<Page<Item>>,
  ): AsyncGenerator<Item> => eachItem((cursor) => list({ cursor, limit }));
  async function* withBundles(list: typeof listStamps | typeof listRecords): AsyncGenerator<object> {
    for await (const stamp of all<BatchProof>((query) => list(address, query))) {
      yield { ...stamp, bundle: stamp.existedAt && (await bundleOf(stamp)) };
    }
  }
  async function* deliveries(): AsyncGenerator<object> {
    for (const { id } of webhooks.items) {
      for await (const delivery of all((query) => listDeliveries(address, id, query)))
        yield { webhookId: id, ...delivery };
    }
  }
  yield* member(
    "tokensHeld",
    all((query) => listProofs({ owner: address, ...query })),
  );
  yield* member(
    "tokensIssued",
    all((query) => listProofs({ issuer: address, ...query })),
  );
  yield* member("stamps", withBundles(listStamps));
  yield* member("records", withBundles(listRecords));
  yield* member(
    "events",
    all((query) => listEvents(address, query)),
  );
  yield* member("deliveries", deliveries());
  yield* member(
    "messages",
    all((query) => listMessages(address, undefined, query)),
  );
  yield* member("auditLog", entriesOf(address));
  yield "}\n";
}

async function* member(name: string, items: AsyncIterable<object>): AsyncGenerator<string> {
  let separator = "";
  yield `,\n"${name}":[`;
  for await (const item of items) {
    yield `${separator}\n${JSON.stringify(item)}`;
    separator = ",";
  }
  yield "]";
}

/** Erases what only this site holds. A revocation that is on its way to the chain still gets there. */
export async function eraseAccount(address: Hex): Promise<void> {
  await db().$transaction(async (tx) => {
    await tx.$executeRaw`
      UPDATE "RevocationRequest" SET message = ${DEFAULT_REVOCATION_MESSAGE}
      WHERE nullifier IN (SELECT nullifier FROM "Stamp" WHERE issuer = ${address})`;
    await tx.stamp.deleteMany({ where: { issuer: address } });
    await tx.schema.updateMany({ where: { creator: address }, data: { creator: null } });
    await tx.intent.deleteMany({ where: { account: address } });
    await tx.auditHead.deleteMany({ where: { account: address } });
    await tx.auditEntry.deleteMany({ where: { account: address } });
    await tx.auditAnchor.deleteMany({ where: { account: address } });
    // What others sent is theirs, and what they received stays with them until it expires.
    await tx.messageDelivery.updateMany({ where: { address }, data: { cursor: null } });
    await tx.device.deleteMany({ where: { owner: address, sent: { none: {} } } });
    await tx.device.updateMany({ where: { owner: address }, data: { name: "", revokedAt: new Date() } });
    await tx.inboxPolicy.deleteMany({ where: { owner: address } });
    await tx.contact.deleteMany({ where: { owner: address } });
    await tx.group.deleteMany({ where: { owner: address } });
    await tx.webhook.deleteMany({ where: { address } });
    await tx.accountEvent.deleteMany({ where: { account: address } });
    await tx.contest.deleteMany({ where: { contester: address } });
    await tx.issuerProfile.deleteMany({ where: { address } });
    await tx.rememberedAnswer.deleteMany({ where: { caller: address } });
    await tx.apiKey.deleteMany({ where: { address } });
    await tx.session.deleteMany({ where: { address } });
  });
}
