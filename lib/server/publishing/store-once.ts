import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import type { BundlerItem } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";
import { itemState, postDataItem, receiptSchema } from "./arweave/bundler";
import { requireCredit } from "./arweave/credit";
import type { DataItem } from "./arweave/data-item";
import { isMined, networkHeight } from "./arweave/gateway";
import { arweaveBlockSeconds } from "./pace";

// A bundler charges for each post of an item, so every post is written down before it is made.

/** For how many blocks an item must stay gone to count as lost. Each further post makes it four times as many. */
const BLOCKS_TO_BE_LOST = 5;

export interface Payer {
  bundler: string;
  address: Hex;
}

/** Whether the bundler has taken the item, now or before. False while a post's outcome is open. */
export async function storeOnce(payer: Payer, item: DataItem, hash: Hex): Promise<boolean> {
  const record = await recordOf(item.id, hash, "unpaid");
  if (record.state === "taken" || record.state === "final") return true;
  const finding = await look(payer.bundler, record);
  return finding === "lost" ? post(payer, item, record) : finding === "held";
}

export function findRecord(id: string): Promise<BundlerItem | null> {
  return db().bundlerItem.findUnique({ where: { id } });
}

export async function recordOf(id: string, hash: Hex, state: "unpaid" | "taken"): Promise<BundlerItem> {
  await db().bundlerItem.createMany({ data: { id, hash, state }, skipDuplicates: true });
  return db().bundlerItem.findUniqueOrThrow({ where: { id } });
}

/** Posts a submitted item again if it is known to be lost. `sign` reads the whole file, so it comes last. */
export async function replaceIfLost(
  payer: Payer,
  record: BundlerItem,
  sign: () => Promise<DataItem>,
): Promise<void> {
  if (record.state === "final" || (await look(payer.bundler, record)) !== "lost") return;
  const item = await sign();
  // A new key gives another id, which no oracle would look for.
  if (item.id === record.id) await post(payer, item, record);
}

async function look(bundler: string, record: BundlerItem): Promise<"held" | "lost" | "open"> {
  const state = await itemState(bundler, record.id);
  if (state === "held" || state === "final") {
    await change(record, { state: state === "final" ? "final" : "taken", goneSince: null });
    return "held";
  }
  // A bundler can forget what it has delivered, and a restored database what was paid.
  const mined = await isMined(config().ARWEAVE_GATEWAY_URLS, record.id);
  if (mined) {
    await change(record, { state: "taken", goneSince: null });
    return "held";
  }
  if (record.state === "unpaid") return "lost";
  if (state === "unknown") return "open";

  if (!record.goneSince) await change(record, { goneSince: new Date() });
  const patienceMs = BLOCKS_TO_BE_LOST * arweaveBlockSeconds() * 1000 * 4 ** Math.max(record.posts - 1, 0);
  if (!record.goneSince || Date.now() - record.goneSince.getTime() < patienceMs) return "open";
  if (state === "failed") return "lost";
  return mined === false && (await isPastDeadline(record)) ? "lost" : "open";
}

/** A receipt promises the item by a block of Arweave. */
async function isPastDeadline({ receipt }: BundlerItem): Promise<boolean> {
  const deadline = receiptSchema.safeParse(receipt).data?.deadlineHeight;
  return deadline === undefined || (await networkHeight(config().ARWEAVE_GATEWAY_URLS)) > deadline;
}

/** Does nothing, and says so, if another job has moved the record on since it was read. */
async function change(
  { id, state, posts, goneSince }: BundlerItem,
  data: Partial<Pick<BundlerItem, "state" | "posts" | "goneSince">>,
): Promise<boolean> {
  return (await db().bundlerItem.updateMany({ where: { id, state, posts, goneSince }, data })).count > 0;
}

async function post({ bundler, address }: Payer, item: DataItem, record: BundlerItem): Promise<boolean> {
  await requireCredit(bundler, address, item.size);
  if (!(await change(record, { state: "posted", posts: record.posts + 1, goneSince: null }))) return false;

  const where = { id: item.id };
  // However long the upload takes, no other job may count the item as gone meanwhile.
  const heartbeat = setInterval(
    () =>
      db()
        .bundlerItem.updateMany({ where, data: { goneSince: null } })
        .catch(() => {}),
    arweaveBlockSeconds() * 1000,
  );
  const { receipt, refusal } = await postDataItem(bundler, item).finally(() => clearInterval(heartbeat));
  if (receipt) await db().bundlerItem.update({ where, data: { state: "taken", receipt, goneSince: null } });
  if (!refusal) return receipt !== undefined;
  await db().bundlerItem.update({ where, data: { state: "unpaid", posts: record.posts } });
  throw refusal;
}
