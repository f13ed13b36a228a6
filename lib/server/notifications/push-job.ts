import { createECDH } from "node:crypto";
import { encrypt, getVapidHeaders } from "web-push";
import type { Content } from "@/lib/core/notifications/notification";
import { db } from "../platform/db/client";
import type { Outgoing, PushBrowser } from "../platform/db/generated/client";
import type { Job } from "../platform/jobs/job";
import { describeError } from "../platform/log";
import { sender } from "../platform/mail";
import { serverKey } from "../platform/server-key";
import { config } from "../platform/settings/config";
import { type Answer, postGuarded } from "../webhooks/post";
import { siteRules } from "../webhooks/target";
import { finish, mayStillGo, pushQueue, tryLater } from "./outbox";

const ENCODING = "aes128gcm";
const GONE = [404, 410];

/** They follow from ENCRYPTION_SECRET, so every instance and every restore has the same. */
export function vapidKeys(): { publicKey: string; privateKey: string } {
  const [pair, secret] = [createECDH("prime256v1"), serverKey("web push")];
  pair.setPrivateKey(secret);
  return { publicKey: pair.getPublicKey("base64url"), privateKey: secret.toString("base64url") };
}

export const pushJob: Job<{ id: string }> = {
  ...pushQueue,
  // Endpoints that never answer must leave room for the others.
  concurrency: 100,
  enabled: () => config().ENCRYPTION_SECRET !== undefined,
  async run({ id }) {
    const outgoing = await db().outgoing.findUnique({ where: { id }, include: { browser: true } });
    if (!outgoing?.browser) return;
    const { browser } = outgoing;
    if (!(await mayStillGo(outgoing, browser.account))) return finish(outgoing);
    const where = { id: browser.id };
    const answer = await push(browser, outgoing).catch((error: unknown) => describeError(error));
    if (typeof answer === "string") {
      await db().pushBrowser.updateMany({ where, data: { problem: answer || "The connection failed." } });
      return tryLater(outgoing);
    }
    const { status, retryAfter } = answer;
    if (GONE.includes(status)) return void (await db().pushBrowser.deleteMany({ where }));
    const problem = status < 300 ? null : `Its push service answered ${status}.`;
    await db().pushBrowser.updateMany({ where, data: { problem } });
    return status >= 500 || status === 429 || status === 408
      ? tryLater(outgoing, retryAfter)
      : finish(outgoing);
  },
};

function push({ endpoint, p256dh, auth }: PushBrowser, { id, kind, content }: Outgoing): Promise<Answer> {
  const { title, body, path } = content as Content;
  const site = config().PUBLIC_URL;
  const payload = JSON.stringify({ title, body, url: site + path, tag: id });
  const { cipherText } = encrypt(p256dh, auth, payload, ENCODING);
  const { publicKey, privateKey } = vapidKeys();
  const contact = site.startsWith("https:") ? site : `mailto:${sender().address}`;
  const headers = {
    authorization: getVapidHeaders(new URL(endpoint).origin, contact, publicKey, privateKey, ENCODING)
      .Authorization,
    "content-encoding": ENCODING,
    "content-type": "application/octet-stream",
    ttl: "86400",
    urgency: kind === "approval" ? "high" : "normal",
  };
  return postGuarded(endpoint, headers, cipherText, siteRules());
}
