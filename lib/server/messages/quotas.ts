import type { Allowances } from "@/lib/core/messages/message";
import { isoTime } from "@/lib/core/text/format";
import { poolOf, rankOf } from "../accounts/site-quota";
import { type Quota, quotaUse } from "../platform/http/quota";
import type { Spend } from "../platform/http/route";
import { config } from "../platform/settings/config";

const DAY = 86_400;

const messages = (): Quota => ({
  name: "messages, one for each recipient,",
  limit: config().MESSAGES_PER_DAY,
  seconds: DAY,
});
const kibibytes = (): Quota => ({
  name: "KiB of messages",
  limit: config().MESSAGE_MIB_PER_DAY * 1024,
  seconds: DAY,
});

export async function spendOnMessage(spend: Spend, recipients: number, bytes: number): Promise<void> {
  await spend(kibibytes(), Math.ceil(bytes / 1024));
  await spend(messages(), recipients);
}

/** Wallets cost nothing, so the store has a quota for the whole site. It counts what arrives, not what is announced. */
export async function spendOnStorage(spend: Spend, sender: string, bytes: number): Promise<void> {
  const quota = {
    name: "KiB of messages on this site",
    limit: config().SITE_MESSAGE_MIB_PER_DAY * 1024,
    seconds: DAY,
  };
  const pool = poolOf(await rankOf(sender));
  if (pool) await spend(quota, Math.ceil(bytes / 1024), pool);
}

export async function allowancesOf(address: string): Promise<Allowances> {
  async function left(quota: Quota): Promise<Allowances["messages"]> {
    const { used, resetAt } = await quotaUse(quota, address);
    return { limit: quota.limit, remaining: Math.max(0, quota.limit - used), resetAt: isoTime(resetAt) };
  }
  return { messages: await left(messages()), kibibytes: await left(kibibytes()) };
}
