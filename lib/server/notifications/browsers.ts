import { ECDH } from "node:crypto";
import type { z } from "zod";
import { SealstoneError } from "@/lib/core/errors";
import type { browserInput } from "@/lib/core/notifications/notification";
import { atomically, db } from "../platform/db/client";
import { bindToSecret } from "../platform/secret-check";
import { checkTarget, isAllowed, siteRules } from "../webhooks/target";
import { subscribe } from "./subscriber";

const MAX_BROWSERS = 10;

export async function addBrowser(
  account: string,
  { endpoint, keys }: z.infer<typeof browserInput>,
): Promise<void> {
  const url = new URL(endpoint);
  if (url.username || url.password || (url.protocol !== "https:" && !isAllowed(url, siteRules())))
    throw new SealstoneError("InvalidInput", "endpoint: must be an https URL with no login");
  const [point, auth] = [Buffer.from(keys.p256dh, "base64"), Buffer.from(keys.auth, "base64")];
  if (!isOnCurve(point)) throw new SealstoneError("InvalidInput", "keys.p256dh: is not a P-256 public key");
  await checkTarget(url, siteRules());
  await bindToSecret();
  const where = { account, endpoint: url.href };
  const data = { p256dh: point.toString("base64url"), auth: auth.toString("base64url"), problem: null };
  await atomically(async (tx) => {
    await subscribe(tx, account);
    await tx.pushBrowser.upsert({
      where: { account_endpoint: where },
      create: { ...where, ...data },
      update: data,
    });
    if ((await tx.pushBrowser.count({ where: { account } })) > MAX_BROWSERS)
      throw new SealstoneError(
        "Conflict",
        `An account has at most ${MAX_BROWSERS} browsers. Remove one first.`,
      );
  });
}

function isOnCurve(point: Buffer): boolean {
  try {
    return point.equals(ECDH.convertKey(point, "prime256v1") as Buffer);
  } catch {
    return false;
  }
}

export async function removeBrowser(account: string, id: string): Promise<void> {
  const { count } = await db().pushBrowser.deleteMany({ where: { account, id } });
  if (count === 0) throw new SealstoneError("NotFound", "You have no browser with that id.");
}
