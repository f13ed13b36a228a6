import { SealstoneError } from "@/lib/core/errors";
import type { Account } from "../accounts/auth";
import type { Spend } from "../platform/http/route";
import { config } from "../platform/settings/config";

const DAY = 86_400;

// Network addresses and wallets cost nothing to come by, so whatever costs gas also has a quota for the whole site.
const SITE = "site";

export async function spendOnStamps(
  spend: Spend,
  account: Account | null,
  count: number,
  urgent: boolean,
): Promise<void> {
  const settings = config();
  if (urgent) {
    if (!account)
      throw new SealstoneError(
        "Unauthenticated",
        "An urgent stamp needs an account. Sign in, or leave out `urgent`.",
      );
    await spend({ name: "urgent batches", limit: settings.URGENT_BATCHES_PER_DAY, seconds: DAY });
    await spend(
      { name: "urgent batches on this site", limit: settings.SITE_URGENT_BATCHES_PER_DAY, seconds: DAY },
      1,
      SITE,
    );
  }
  const limit = account ? settings.ACCOUNT_STAMPS_PER_DAY : settings.ANONYMOUS_STAMPS_PER_DAY;
  await spend({ name: account ? "stamps" : "stamps without an account", limit, seconds: DAY }, count);
  await spend(
    { name: "stamps on this site", limit: settings.SITE_STAMPS_PER_DAY, seconds: DAY },
    count,
    SITE,
  );
}

export async function spendOnRevocation(spend: Spend): Promise<void> {
  const { REVOCATIONS_PER_DAY, SITE_REVOCATIONS_PER_DAY } = config();
  await spend({ name: "relayed revocations", limit: REVOCATIONS_PER_DAY, seconds: DAY });
  await spend(
    { name: "relayed revocations on this site", limit: SITE_REVOCATIONS_PER_DAY, seconds: DAY },
    1,
    SITE,
  );
}
