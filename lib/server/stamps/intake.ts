import { randomBytes } from "node:crypto";
import { SealstoneError } from "@/lib/core/errors";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { createStampHasher } from "@/lib/core/stamps/stamp-hashing";
import { forEachPaced } from "@/lib/core/timing/pace";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { isRecordId, proofPath } from "@/lib/core/values/proof-reference";
import { CHAIN_NOW } from "../indexer/chain-view";
import { atomically, type Transaction } from "../platform/db/client";
import { enqueue } from "../platform/jobs/queue";
import { config } from "../platform/settings/config";
import { anchorJob } from "./anchor-job";
import { STAMP_TABLES } from "./entries";
import { canKeepKeys, sealKey } from "./kept-keys";

export interface StampOrder {
  hashes: Hex[];
  issuer?: Hex;
  /** The API key that asks for them. */
  keyId?: string;
  /** One for all, or one for each. */
  secret?: string | string[];
  urgent: boolean;
  unlisted: boolean;
  /** Makes them records: it saves the rest of each, in the same transaction. */
  records?: (tx: Transaction, receipts: StampReceipt[], allNew: boolean) => Promise<void>;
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
  const sealedKeys: string[] = [];
  const keepsKeys = order.issuer !== undefined && canKeepKeys();
  await forEachPaced(hashes.length, (index) => {
    const hash = hashes[index] as Hex;
    const secret = (Array.isArray(order.secret) ? order.secret[index] : order.secret) ?? take(SECRET_BYTES);
    const key = hasher.key(hash, issuer, secret);
    const nullifier = hasher.nullifier(key);
    if (keepsKeys) sealedKeys.push(sealKey(key, nullifier).toString("hex"));
    // Random, because a revocation publishes the nullifier, and an unlisted stamp's link must not follow from it.
    receipts.push({
      id: `${order.records ? "rec" : "st"}_${take(ID_BYTES)}`,
      hash,
      status: "pending",
      nullifier,
      secret,
      url: "",
      revoked: false,
    });
  });

  await atomically((tx) => save(tx, receipts, sealedKeys, { ...order, issuer }));
  for (const receipt of receipts) receipt.url = config().PUBLIC_URL + proofPath(receipt.id);
  return receipts;
}

async function save(
  tx: Transaction,
  receipts: StampReceipt[],
  sealedKeys: string[],
  order: StampOrder,
): Promise<void> {
  if (order.keyId) await holdKey(tx, order.keyId);
  const waitSeconds = order.urgent ? 0 : config().BATCH_SECONDS;
  const dueAt = new Date(Date.now() + waitSeconds * 1000);
  // One string a column: Prisma takes longer over an array's items than Postgres does over the rows.
  const column = (name: "id" | "hash" | "nullifier"): string =>
    receipts.map((receipt) => receipt[name]).join();
  // Two requests that share stamps lock them in the same order, and cannot deadlock.
  const inserted = await tx.$executeRaw`
    INSERT INTO "Stamp" (id, hash, nullifier, "sealedKey", issuer, "keyId", unlisted, "dueAt", "actedAt")
    SELECT id, hash, nullifier, decode(sealed, 'hex'), ${order.issuer}, ${order.keyId ?? null}, ${order.unlisted},
      ${dueAt}::timestamptz, (SELECT ${CHAIN_NOW})
    FROM unnest(string_to_array(${column("id")}, ','), string_to_array(${column("hash")}, ','),
                string_to_array(${column("nullifier")}, ','), string_to_array(${sealedKeys.join()}, ','))
      AS given (id, hash, nullifier, sealed)
    ORDER BY nullifier
    ON CONFLICT (nullifier) DO NOTHING`;
  // A random secret is new. A chosen one may have been used before, or revoked on the chain.
  const nullifiers = column("nullifier");
  if (inserted < receipts.length || (order.secret && (await isAnyRevoked(tx, nullifiers))))
    await adoptExisting(tx, receipts, nullifiers, dueAt);
  await order.records?.(tx, receipts, inserted === receipts.length);
  await enqueue(anchorJob, [{}], { tx, delaySeconds: waitSeconds });
}

async function isAnyRevoked(tx: Transaction, nullifiers: string): Promise<boolean> {
  const found = await tx.$executeRaw`
    SELECT FROM (SELECT nullifier FROM "RevokedNullifier" UNION ALL SELECT nullifier FROM "RevocationRequest") revoked
    WHERE nullifier = ANY(string_to_array(${nullifiers}, ',')) LIMIT 1`;
  return found > 0;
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
  const rows = await tx.$queryRaw<Pick<StampReceipt, "id" | "nullifier" | "status" | "revoked">[]>`
    SELECT s.id, s.nullifier, request.nullifier IS NOT NULL OR revoked.nullifier IS NOT NULL AS revoked,
      CASE WHEN root IS NOT NULL THEN 'included' WHEN "batchRoot" IS NOT NULL THEN 'registered' ELSE 'pending' END AS status
    FROM ${STAMP_TABLES} WHERE s.nullifier = ANY(string_to_array(${nullifiers}, ','))`;
  const existing = new Map(rows.map((row) => [row.nullifier, row]));
  for (const receipt of receipts) {
    const known = existing.get(receipt.nullifier) ?? receipt;
    // A leaf is of one kind for good. A stamp that became a record would be a record that nobody issued.
    if (isRecordId(known.id) !== isRecordId(receipt.id)) {
      const [is, asked] = isRecordId(known.id) ? ["record", "stamp"] : ["stamp", "record"];
      const problem = `The hash ${receipt.hash} with this secret is a ${is} already, and cannot be a ${asked} too.`;
      throw new SealstoneError("Conflict", `${problem} Use another secret.`);
    }
    Object.assign(receipt, known);
  }
}

/** Disowning a key waits for this, and so finds all that the key made. */
async function holdKey(tx: Transaction, id: string): Promise<void> {
  if (await tx.$executeRaw`SELECT FROM "ApiKey" WHERE id = ${id} AND "revokedAt" IS NULL FOR KEY SHARE`)
    return;
  throw new SealstoneError("Unauthenticated", "This API key is unknown or was revoked.");
}
