import { randomBytes } from "node:crypto";
import type { StampReceipt, StampStatus } from "@/lib/core/stamps/stamp";
import { createStampHasher } from "@/lib/core/stamps/stamp-hashing";
import { forEachPaced } from "@/lib/core/timing/pace";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { proofPath } from "@/lib/core/values/proof-reference";
import { db, type Transaction } from "../platform/db/client";
import { enqueue } from "../platform/jobs/queue";
import { config } from "../platform/settings/config";
import { anchorJob } from "./anchor-job";

export interface StampOrder {
  hashes: Hex[];
  issuer?: Hex;
  /** One for all, or one for each. */
  secret?: string | string[];
  urgent: boolean;
  unlisted: boolean;
  /** Makes them records: it saves the rest of each, in the same transaction. */
  records?: (tx: Transaction, receipts: StampReceipt[]) => Promise<void>;
}

const [ID_BYTES, SECRET_BYTES] = [16, 16];

/** Saves stamps for the next batch. Once this returns they are committed, and will be anchored. */
export async function createStamps(order: StampOrder): Promise<StampReceipt[]> {
  const { hashes, issuer = ZERO_ADDRESS } = order;
  const hasher = await createStampHasher();
  const random = randomBytes(hashes.length * (ID_BYTES + SECRET_BYTES));
  let used = 0;
  const take = (bytes: number): string => random.toString("hex", used, (used += bytes));

  const receipts: StampReceipt[] = [];
  await forEachPaced(hashes.length, (index) => {
    const hash = hashes[index] as Hex;
    const secret = (Array.isArray(order.secret) ? order.secret[index] : order.secret) ?? take(SECRET_BYTES);
    const nullifier = hasher.nullifier(hasher.key(hash, issuer, secret));
    // Random, because a revocation publishes the nullifier, and an unlisted stamp's link must not follow from it.
    receipts.push({
      id: `${order.records ? "rec" : "st"}_${take(ID_BYTES)}`,
      hash,
      status: "pending",
      nullifier,
      secret,
      url: "",
    });
  });

  await db().$transaction((tx) => save(tx, receipts, { ...order, issuer }));
  for (const receipt of receipts) receipt.url = config().PUBLIC_URL + proofPath(receipt.id);
  return receipts;
}

async function save(tx: Transaction, receipts: StampReceipt[], order: StampOrder): Promise<void> {
  const waitSeconds = order.urgent ? 0 : config().BATCH_SECONDS;
  const dueAt = new Date(Date.now() + waitSeconds * 1000);
  // One string a column: Prisma takes longer over an array's items than Postgres does over the rows.
  const column = (name: "id" | "hash" | "nullifier"): string =>
    receipts.map((receipt) => receipt[name]).join();
  // Two requests that share stamps lock them in the same order, and cannot deadlock.
  const inserted = await tx.$executeRaw`
    INSERT INTO "Stamp" (id, hash, nullifier, issuer, unlisted, "dueAt")
    SELECT *, ${order.issuer}, ${order.unlisted}, ${dueAt}::timestamptz
    FROM unnest(string_to_array(${column("id")}, ','), string_to_array(${column("hash")}, ','),
                string_to_array(${column("nullifier")}, ',')) AS given (id, hash, nullifier)
    ORDER BY nullifier
    ON CONFLICT (nullifier) DO NOTHING`;
  if (inserted < receipts.length) await adoptExisting(tx, receipts, column("nullifier"), dueAt);
  await order.records?.(tx, receipts);
  await enqueue(anchorJob, [{}], { tx, delaySeconds: waitSeconds });
}

/** The same hash, issuer and secret give the same stamp. */
async function adoptExisting(
  tx: Transaction,
  receipts: StampReceipt[],
  nullifiers: string,
  dueAt: Date,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Stamp" SET "dueAt" = ${dueAt}
    WHERE nullifier = ANY(string_to_array(${nullifiers}, ',')) AND "batchRoot" IS NULL AND "dueAt" > ${dueAt}`;
  const rows = await tx.$queryRaw<{ id: string; nullifier: string; status: StampStatus }[]>`
    SELECT id, nullifier,
      CASE WHEN root IS NOT NULL THEN 'included' WHEN "batchRoot" IS NOT NULL THEN 'registered' ELSE 'pending' END AS status
    FROM "Stamp" LEFT JOIN "AnchoredRoot" ON root = "batchRoot"
    WHERE nullifier = ANY(string_to_array(${nullifiers}, ','))`;
  const existing = new Map(rows.map((row) => [row.nullifier, row]));
  for (const receipt of receipts) Object.assign(receipt, existing.get(receipt.nullifier));
}
