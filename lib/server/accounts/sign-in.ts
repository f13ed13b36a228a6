import { randomBytes } from "node:crypto";
import { hashMessage } from "viem";
import { parseSiweMessage, validateSiweMessage } from "viem/siwe";
import { SealstoneError } from "@/lib/core/errors";
import { parseAddress } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { siteOrigins } from "../platform/http/origin";
import type { Quota } from "../platform/http/quota";
import { config } from "../platform/settings/config";
import { isSignedBy } from "./signatures";

/** Long enough for a Safe to gather its signatures. */
const NONCE_SECONDS = 3_600;

export const signInQuota: Quota = { name: "sign-in attempts", limit: 120, seconds: 60 };

export async function newNonce(): Promise<string> {
  const nonce = randomBytes(16).toString("hex");
  await db().signInNonce.create({ data: { nonce, expiresAt: new Date(Date.now() + NONCE_SECONDS * 1000) } });
  return nonce;
}

/** Checks a signed EIP-4361 message, and uses up its nonce. */
export async function acceptSignIn(text: string, signature: Hex): Promise<{ address: Hex; notAfter?: Date }> {
  const message = parseSiweMessage(text);
  const { nonce, uri, domain, scheme } = message;
  if (!message.address || !nonce || !uri || message.version !== "1") {
    throw new SealstoneError("InvalidInput", "The message is not a sign-in message of EIP-4361.");
  }
  const site = siteOrigins().find(
    ({ host, protocol }) => host === domain && (!scheme || `${scheme}:` === protocol),
  );
  if (!site || !URL.canParse(uri) || new URL(uri).origin !== site.origin) {
    throw refused(`The message is for another site. Sign in at ${config().PUBLIC_URL}.`);
  }
  if (message.chainId !== config().CHAIN_ID)
    throw refused(`The message is not for chain ${config().CHAIN_ID}.`);
  if (!validateSiweMessage({ message })) throw refused("The message has expired, or is not valid yet.");

  const address = parseAddress(message.address);
  if (!(await isSignedBy(address, hashMessage(text), signature)))
    throw refused(`${address} did not sign this message.`);
  const { count } = await db().signInNonce.deleteMany({ where: { nonce, expiresAt: { gt: new Date() } } });
  if (count === 0) throw refused("The message's nonce is used up or has expired. Sign in again.");
  return { address, notAfter: message.expirationTime };
}

function refused(message: string): SealstoneError {
  return new SealstoneError("Unauthenticated", message);
}
