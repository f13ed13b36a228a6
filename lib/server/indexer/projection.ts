import { roleIds } from "@/lib/chain/roles";
import type { Transaction } from "../platform/db/client";
import type { Prisma } from "../platform/db/generated/client";
import { addAnchorEvents, removeAnchorEventsAfter } from "./anchor-projection";
import { asEvents, eventOrder, type IndexedEvent } from "./events";
import { foldToken } from "./fold-token";

// Keeps a statement under Postgres's limit of parameters.
const TOKENS_PER_STATEMENT = 1_000;

export async function addEvents(tx: Transaction, events: IndexedEvent[]): Promise<void> {
  if (events.length === 0) return;
  await tx.chainEvent.createMany({ data: events as Prisma.ChainEventCreateManyInput[] });
  await addAnchorEvents(tx, events);
  await refold(tx, events);
}

export async function removeEventsAfter(tx: Transaction, blockNumber: number): Promise<void> {
  const where = { blockNumber: { gt: blockNumber } };
  const removed = asEvents(await tx.chainEvent.findMany({ where }));
  await tx.chainEvent.deleteMany({ where });
  await removeAnchorEventsAfter(tx, blockNumber);
  await refold(tx, removed);
}

/** Rebuilds whatever the changed events touch. Going forward and undoing a reorg are the same work. */
async function refold(tx: Transaction, changed: IndexedEvent[]): Promise<void> {
  const ids = [...new Set(changed.flatMap(tokensOf))];
  for (let start = 0; start < ids.length; start += TOKENS_PER_STATEMENT) {
    await refoldTokens(tx, ids.slice(start, start + TOKENS_PER_STATEMENT));
  }
  if (changed.some((event) => event.name.startsWith("Role"))) await refoldRoles(tx);
}

function tokensOf({ tokenId, nextTokenId }: IndexedEvent): bigint[] {
  return [tokenId, nextTokenId].filter((id) => id !== null);
}

async function refoldTokens(tx: Transaction, ids: bigint[]): Promise<void> {
  const rows = await tx.chainEvent.findMany({
    where: { OR: [{ tokenId: { in: ids } }, { nextTokenId: { in: ids } }] },
    orderBy: [...eventOrder],
  });
  const histories = new Map(ids.map((id): [bigint, IndexedEvent[]] => [id, []]));
  for (const event of asEvents(rows)) tokensOf(event).forEach((id) => histories.get(id)?.push(event));
  const folded = [...histories.values()].flatMap((history) => foldToken(history) ?? []);

  await tx.token.deleteMany({ where: { id: { in: ids } } });
  await tx.token.createMany({ data: folded.map(({ token }) => token) });
  await tx.fee.createMany({ data: folded.flatMap(({ fees }) => fees) });
  await tx.window.createMany({ data: folded.flatMap(({ windows }) => windows) });
  await tx.confirmation.createMany({
    data: folded.flatMap(({ confirmations }) => [...confirmations.values()]),
  });
}

async function refoldRoles(tx: Transaction): Promise<void> {
  await tx.roleMember.deleteMany();
  await tx.$executeRaw`
    INSERT INTO "RoleMember" (role, account, "grantedAt")
    SELECT role, account, time FROM (
      SELECT DISTINCT ON (args->>'role', args->>'account') args->>'role' AS role, args->>'account' AS account, name, time
      FROM "ChainEvent" WHERE name IN ('RoleGranted', 'RoleRevoked')
      ORDER BY args->>'role', args->>'account', "blockNumber" DESC, "logIndex" DESC
    ) latest WHERE name = 'RoleGranted'`;
  // A role is granted only to who lacks it, and revoked only from who has it, so the two alternate.
  await tx.issuerTerm.deleteMany();
  await tx.$executeRaw`
    INSERT INTO "IssuerTerm" (account, position, "from", until)
    SELECT account, position, time, next FROM (
      SELECT args->>'account' AS account, name, time, lead(time) OVER own AS next, row_number() OVER own AS position
      FROM "ChainEvent" WHERE name IN ('RoleGranted', 'RoleRevoked') AND args->>'role' = ${roleIds.issuer}
      WINDOW own AS (PARTITION BY args->>'account' ORDER BY "blockNumber", "logIndex")
    ) changes WHERE name = 'RoleGranted'`;
}
