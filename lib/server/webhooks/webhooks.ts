import { randomBytes } from "node:crypto";
import type { z } from "zod";
import type { Webhook, webhookInput, WebhookWithSecret } from "@/lib/core/accounts/webhook";
import { SealstoneError } from "@/lib/core/errors";
import { isoTime } from "@/lib/core/text/format";
import type { Page } from "@/lib/core/values/page";
import { atomically, db } from "../platform/db/client";
import type { Webhook as WebhookRow } from "../platform/db/generated/client";
import { checkTarget, siteRules } from "./target";

const MAX_WEBHOOKS = 10;

const newSecret = (): string => `whsec_${randomBytes(32).toString("base64")}`;

export async function createWebhook(
  address: string,
  { url, types }: z.infer<typeof webhookInput>,
): Promise<WebhookWithSecret> {
  await checkTarget(new URL(url), siteRules());
  if ((await db().webhook.count({ where: { address } })) >= MAX_WEBHOOKS) {
    throw new SealstoneError(
      "Conflict",
      `An account has at most ${MAX_WEBHOOKS} webhooks. Delete one first.`,
    );
  }
  const secret = newSecret();
  const row = await atomically((tx) => tx.webhook.create({ data: { address, url, types, secret } }));
  return { ...present(row), secret };
}

export async function listWebhooks(address: string): Promise<Page<Webhook>> {
  const rows = await db().webhook.findMany({ where: { address }, orderBy: { createdAt: "desc" } });
  return { items: rows.map(present), nextCursor: null };
}

export async function deleteWebhook(address: string, id: string): Promise<Webhook> {
  const hook = await ownWebhook(address, id);
  await db().webhook.deleteMany({ where: { id } });
  return present(hook);
}

export async function rotateSecret(address: string, id: string): Promise<WebhookWithSecret> {
  const data = {
    previousSecret: (await ownWebhook(address, id)).secret,
    secret: newSecret(),
    rotatedAt: new Date(),
  };
  const row = await atomically((tx) => tx.webhook.update({ where: { id }, data }));
  return { ...present(row), secret: data.secret };
}

/** Another account's webhook looks the same as none. */
export async function ownWebhook(address: string, id: string): Promise<WebhookRow> {
  const hook = await db().webhook.findFirst({ where: { id, address } });
  if (hook) return hook;
  throw new SealstoneError("NotFound", "You have no webhook with that id.");
}

function present({ id, url, types, createdAt, disabledAt, pausedUntil }: WebhookRow): Webhook {
  return {
    id,
    url,
    types,
    createdAt: isoTime(createdAt),
    disabledAt: disabledAt && isoTime(disabledAt),
    pausedUntil: pausedUntil && pausedUntil > new Date() ? isoTime(pausedUntil) : null,
  };
}
