import type { z } from "zod";
import { quote, SealstoneError } from "@/lib/core/errors";
import type { BatchProof } from "@/lib/core/proofs/proof";
import type {
  Disowned,
  disownRequestSchema,
  ownRevocationsSchema,
  RevokedProof,
  revokeRequestSchema,
} from "@/lib/core/stamps/stamp";
import { createStampHasher } from "@/lib/core/stamps/stamp-hashing";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { isRecordId, isTokenId } from "@/lib/core/values/proof-reference";
import { CHAIN_NOW, currentChainView } from "../indexer/chain-view";
import { db, type Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { enqueue } from "../platform/jobs/queue";
import { describeError, log } from "../platform/log";
import { anchorJob } from "./anchor-job";
import { STAMP_TABLES } from "./entries";
import { DEFAULT_REVOCATION_MESSAGE, findStamp, MISREAD_MESSAGE, RELAY } from "./present";
import { admitFresh } from "./relay-queue";

// Each of these holds on this site at once, whatever any quota says. A repeat changes nothing.
// They first catch up with the chain, so that the revocation is dated after all that it has recorded.

const DISOWNED_MESSAGE = "Made with a key that the issuer has disowned";

/** By whoever has the secret. `network` is the caller's network address. */
export async function revokeStamp(
  { nullifier, secret, message }: z.infer<typeof revokeRequestSchema>,
  network: string,
): Promise<BatchProof> {
  const stamp = await db().stamp.findUnique({ where: { nullifier } });
  if (!stamp)
    throw new SealstoneError("ProofNotFound", "No stamp or record on this site has that nullifier.");
  const [hasher, issuer] = [await createStampHasher(), stamp.issuer as Hex];
  const key = hasher.key(stamp.hash as Hex, issuer, secret);
  if (hasher.nullifier(key) !== nullifier)
    throw new SealstoneError(
      "Forbidden",
      `That is not this ${isRecordId(stamp.id) ? "record" : "stamp"}'s secret.`,
    );

  const view = await currentChainView();
  await db().$transaction(async (tx) => {
    await request(tx, Prisma.sql`s.id = ${stamp.id}`, message || DEFAULT_REVOCATION_MESSAGE);
    // The secret also carries to the chain what was revoked on this site alone.
    await tx.revocationRequest.updateMany({
      where: { nullifier, key: null },
      data: { key, queuedFor: issuer },
    });
  });
  await relay(issuer, issuer === ZERO_ADDRESS ? network : issuer, nullifier);
  return (await findStamp(stamp.id, view)) as BatchProof;
}

/** By the signed-in issuer. Either all of them are revoked or none. */
export async function revokeOwn(
  issuer: Hex,
  { proofIds, message }: z.infer<typeof ownRevocationsSchema>,
): Promise<RevokedProof[]> {
  const named = Prisma.sql`s.id = ANY(${proofIds})`;
  const found = await db().$queryRaw<
    { id: string; issuer: string }[]
  >`SELECT id, issuer FROM "Stamp" s WHERE ${named}`;
  const issuers = new Map(found.map((row) => [row.id, row.issuer]));
  const foreign = proofIds.find((id) => issuers.get(id) !== issuer);
  if (foreign !== undefined) throw refusal(foreign, issuers.get(foreign));

  await currentChainView();
  await request(db(), named, message || DEFAULT_REVOCATION_MESSAGE);
  await relay(issuer, issuer);
  const rows = await db().$queryRaw<RevokedProof[]>`
    SELECT s.id, 'revoked' AS verdict, ${RELAY} AS relay FROM ${STAMP_TABLES} WHERE ${named}`;
  const byId = new Map(rows.map((row) => [row.id, row]));
  return proofIds.flatMap((id) => byId.get(id) ?? []);
}

function refusal(id: string, issuer: string | undefined): SealstoneError {
  const refuse = (code: SealstoneError["code"], why: string): SealstoneError =>
    new SealstoneError(code, `${why} Nothing was revoked.`);
  if (isTokenId(id))
    return refuse("InvalidInput", `Proof ${id} is a token, which its issuer revokes with a transaction.`);
  if (!issuer) return refuse("ProofNotFound", `There is no stamp or record ${quote(id)} on this site.`);
  return issuer === ZERO_ADDRESS
    ? refuse("Forbidden", `${id} is anonymous, so only its secret revokes it.`)
    : refuse("Forbidden", `${id} was made by another issuer.`);
}

/** What a key made since then is revoked, and counts for no file. That goes for what it revoked itself, too. */
export async function disownKey(
  issuer: Hex,
  keyId: string,
  { since, message }: z.infer<typeof disownRequestSchema>,
): Promise<Disowned> {
  const ofThatTime = Prisma.sql`s.issuer = ${issuer} AND s."createdAt" >= ${new Date(since)}`;
  const made = Prisma.sql`${ofThatTime} AND s."keyId" = ${keyId}`;
  await currentChainView();
  const revoked = await db().$transaction(async (tx) => {
    // Waits for requests that the key has under way.
    await tx.$executeRaw`SELECT FROM "ApiKey" WHERE id = ${keyId} FOR UPDATE`;
    await request(tx, made, message || DISOWNED_MESSAGE, true);
    return tx.$executeRaw`SELECT FROM "Stamp" s WHERE ${made}`;
  });
  await relay(issuer, issuer);
  const untraced = await db().$executeRaw`
    SELECT FROM ${STAMP_TABLES} WHERE ${ofThatTime} AND s."actedAt" IS NULL AND ${RELAY} IS NULL
      AND s."createdAt" >= (SELECT "createdAt" FROM "ApiKey" WHERE id = ${keyId})`;
  return { revoked, untraced };
}

export interface StampKey {
  key: Hex;
  nullifier: Hex;
}

/**
 * Revokes those that stand. A misread record was never its issuer's word, so like a disowned one it stops counting
 * in look-ups: an ordinary revocation would be a no to its replacement too. The keys serve where none was kept.
 */
export async function withdrawMisread(issuer: Hex, keys: StampKey[]): Promise<void> {
  const column = (name: keyof StampKey): string => keys.map((stamp) => stamp[name]).join();
  await currentChainView();
  await db().$executeRaw`
    INSERT INTO "RevocationRequest" (nullifier, key, message, disowned, "actedAt", "queuedFor")
    SELECT nullifier, given.key, ${MISREAD_MESSAGE}, true, (SELECT ${CHAIN_NOW}), s.issuer
    FROM unnest(string_to_array(${column("nullifier")}, ','), string_to_array(${column("key")}, ',')) AS given (nullifier, key)
      JOIN "Stamp" s USING (nullifier) LEFT JOIN "RevokedNullifier" revoked USING (nullifier)
    WHERE s.issuer = ${issuer} AND revoked.time IS NULL ORDER BY nullifier
    ON CONFLICT (nullifier) DO NOTHING`;
  await relay(issuer, issuer);
}

/** One that the chain has revoked already needs a row only to be disowned, and no relay. */
async function request(tx: Transaction, which: Prisma.Sql, message: string, disowned = false): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "RevocationRequest" AS earlier (nullifier, message, disowned, "actedAt", "queuedFor")
    SELECT s.nullifier, ${message}, ${disowned}, (SELECT ${CHAIN_NOW}),
      CASE WHEN s."sealedKey" IS NOT NULL AND revoked.time IS NULL THEN s.issuer END
    FROM "Stamp" s LEFT JOIN "RevokedNullifier" revoked USING (nullifier)
    WHERE ${which} AND (revoked.time IS NULL OR ${disowned}) ORDER BY s.nullifier
    ON CONFLICT (nullifier) DO UPDATE SET disowned = true, message = excluded.message
    WHERE excluded.disowned AND NOT earlier.disowned`;
}

/** The revocation stands even if this fails: the job's next sweep then takes it. */
async function relay(issuer: Hex, caller: string, nullifier?: Hex): Promise<void> {
  try {
    await admitFresh(issuer, caller, nullifier);
    await enqueue(anchorJob, [{}]);
  } catch (error) {
    log().warn({ error: describeError(error) }, "a revocation waits for the next sweep");
  }
}
