import { createPrivateKey, createPublicKey, type KeyObject, randomBytes } from "node:crypto";
import { calculateJwkThumbprint, type JSONWebKeySet, SignJWT } from "jose";
import type { Receipt } from "@/lib/core/agents/receipt";
import { atomically, db, type Transaction } from "../platform/db/client";
import { afterCommit, apart } from "../platform/db/held-transaction";
import { serverKey } from "../platform/server-key";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";

const RECEIPT_SECONDS = 600;
/** How soon every instance follows a rotation. */
const RECHECK_MS = 60_000;
/** What PKCS #8 puts before the 32 bytes of an Ed25519 key (RFC 8410). */
const PKCS8_PREFIX = Buffer.from("302e020100300506032b657004220420", "hex");

interface OwnKey {
  kid: string;
  key: KeyObject;
}

const current = singleton("signing-key", (): { own?: Promise<OwnKey>; until: number } => ({ until: 0 }));

export async function signReceipt(claims: Omit<Receipt, "iss" | "iat" | "exp">, now: Date): Promise<string> {
  const { kid, key } = await ownKey();
  const iat = Math.floor(now.getTime() / 1000);
  return new SignJWT({ ...claims, iss: config().PUBLIC_URL, iat, exp: iat + RECEIPT_SECONDS })
    .setProtectedHeader({ alg: "EdDSA", typ: "JWT", kid })
    .sign(key);
}

/** Every key that ever signed, newest first, so that old receipts still verify. */
export async function signingKeys(): Promise<JSONWebKeySet> {
  await ownKey();
  const rows = await db().signingKey.findMany({ orderBy: { createdAt: "desc" } });
  return {
    keys: rows.map(({ kid, x }) => ({ kty: "OKP", crv: "Ed25519", alg: "EdDSA", use: "sig", kid, x })),
  };
}

export async function rotateSigningKey(): Promise<{ kid: string }> {
  const { kid } = await atomically(makeKey);
  afterCommit(() => (current().until = 0));
  return { kid };
}

function ownKey(): Promise<OwnKey> {
  const cache = current();
  if (cache.own && Date.now() < cache.until) return cache.own;
  cache.until = Date.now() + RECHECK_MS;
  cache.own = apart(newestKey);
  cache.own.catch(() => (cache.until = 0));
  return cache.own;
}

/** A key that is too old, or that was made with another secret, is replaced. */
async function newestKey(): Promise<OwnKey> {
  const createdAt = { gt: new Date(Date.now() - config().RECEIPT_KEY_DAYS * 86_400_000) };
  for (const { kid, salt, x } of await db().signingKey.findMany({
    where: { createdAt },
    orderBy: { createdAt: "desc" },
  })) {
    const pair = pairOf(salt);
    if (pair.x === x) return { kid, key: pair.key };
  }
  return makeKey(db());
}

async function makeKey(tx: Transaction): Promise<OwnKey> {
  const salt = randomBytes(16).toString("hex");
  const { key, x } = pairOf(salt);
  const kid = await calculateJwkThumbprint({ kty: "OKP", crv: "Ed25519", x });
  await tx.signingKey.create({ data: { kid, salt, x } });
  return { kid, key };
}

function pairOf(salt: string): { key: KeyObject; x: string } {
  const key = createPrivateKey({
    key: Buffer.concat([PKCS8_PREFIX, serverKey(`receipts ${salt}`)]),
    format: "der",
    type: "pkcs8",
  });
  return { key, x: createPublicKey(key).export({ format: "jwk" }).x as string };
}
