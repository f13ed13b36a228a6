import { poolOf, rankOf } from "../accounts/site-quota";
import { type Quota, refundQuota, takeQuota } from "../platform/http/quota";
import type { Spend } from "../platform/http/route";
import { config } from "../platform/settings/config";

const DAY = 86_400;

const RECIPIENT: Quota[] = [
  { name: "confirmations to one mailbox a day", limit: 3, seconds: DAY },
  { name: "confirmations to one mailbox a month", limit: 10, seconds: 30 * DAY },
];

/** These limits are the asker's own, so it may hear of them. */
export async function spendOnConfirmation(spend: Spend, account: string, network: string): Promise<void> {
  const { CONFIRMATIONS_PER_DAY, SITE_CONFIRMATIONS_PER_DAY } = config();
  const daily = (name: string, limit: number): Quota => ({
    name: `confirmation mails ${name}`,
    limit,
    seconds: DAY,
  });
  await spend(daily("of one account", 5));
  await spend(daily("from one network address", CONFIRMATIONS_PER_DAY), 1, network);
  const pool = poolOf(await rankOf(account));
  if (pool) await spend(daily("of this whole site", SITE_CONFIRMATIONS_PER_DAY), 1, pool);
}

export async function mayAskToConfirm(mailbox: string): Promise<boolean> {
  for (const quota of RECIPIENT) if (!(await takeQuota(quota, mailbox, 1))) return false;
  return true;
}

/** A mail that was confirmed was wanted, and one person may have many accounts. */
export async function forgiveConfirmation(mailbox: string): Promise<void> {
  for (const quota of RECIPIENT) await refundQuota(quota, mailbox, 1);
}
