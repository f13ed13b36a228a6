import { base64url, createLocalJWKSet, type JSONWebKeySet, jwtVerify } from "jose";
import { messageOf, SealstoneError } from "../errors";
import { exactJson } from "../text/exact-json";
import { parseStrictJson } from "../text/strict-json";
import type { Hex } from "../values/hash";
import { intentHash, type IntentInput, type Reason, type Ruling } from "./intent";

export const JWKS_PATH = "/.well-known/jwks.json";

/** The claims of a receipt. `jti` is the intent's id, and `sub` the key's. */
export interface Receipt {
  iss: string;
  aud: string;
  sub: string;
  jti: string;
  iat: number;
  exp: number;
  account: Hex;
  intentHash: Hex;
  decision: Ruling["decision"];
  reason: Reason;
  nonce?: string;
}

export interface ReceiptQuestion {
  /** The site's keys, from /.well-known/jwks.json. */
  jwks: JSONWebKeySet;
  /** Accept only a receipt for this very intent. */
  intent?: IntentInput;
  audience?: string;
  /** For looking back at a decision. Never act on an expired receipt. */
  allowExpired?: boolean;
}

let lastKeys: { json: string; keys: ReturnType<typeof createLocalJWKSet> } | undefined;

/** Importing a key costs about as much as checking a signature with it. */
function keysOf(jwks: JSONWebKeySet): ReturnType<typeof createLocalJWKSet> {
  const json = JSON.stringify(jwks);
  if (!lastKeys || lastKeys.json !== json) lastKeys = { json, keys: createLocalJWKSet(jwks) };
  return lastKeys.keys;
}

/** Checks a receipt with no network, and returns its claims. A denial has a receipt too, so read `decision`. */
export async function verifyReceipt(
  receipt: string,
  { jwks, intent, audience, allowExpired }: ReceiptQuestion,
): Promise<Receipt> {
  const { payload } = await jwtVerify<Receipt>(receipt, keysOf(jwks), {
    algorithms: ["EdDSA"],
    audience,
    requiredClaims: ["exp", "intentHash", "decision"],
    currentDate: allowExpired ? new Date(0) : undefined,
  }).catch((cause: unknown) => {
    throw new SealstoneError("InvalidInput", `The receipt does not verify: ${messageOf(cause)}.`, { cause });
  });
  for (const part of receipt.split(".", 2))
    parseStrictJson(new TextDecoder().decode(base64url.decode(part)), "The receipt");
  // A rounded number would match the receipt of every intent that rounds the same.
  if (intent) exactJson(intent);
  if (intent && payload.intentHash !== intentHash(intent))
    throw new SealstoneError("InvalidInput", "The receipt is for another intent.");
  return payload;
}
