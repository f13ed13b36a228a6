import { SealstoneError } from "@/lib/core/errors";
import type { Account } from "../accounts/auth";
import { poolOf, rankOf, withoutReserve } from "../accounts/site-quota";
import type { Spend } from "../platform/http/route";
import { config } from "../platform/settings/config";

const DAY = 86_400;
/** A caller that has asked for no more than this in a day may draw on the site's reserve. */
const FEW_STAMPS = 1_000;

export async function spendOnStamps(
  spend: Spend,
  account: Account | null,
  count: number,
  urgent: boolean,
): Promise<void> {
  const settings = config();
  const rank = await rankOf(account?.address);
  if (urgent) {
    if (!account)
      throw new SealstoneError(
        "Unauthenticated",
        "An urgent stamp needs an account. Sign in, or leave out `urgent`.",
      );
    await spend({ name: "urgent batches", limit: settings.URGENT_BATCHES_PER_DAY, seconds: DAY });
    const ofSite = {
      name: "urgent batches on this site",
      limit: settings.SITE_URGENT_BATCHES_PER_DAY,
      seconds: DAY,
    };
    if (poolOf(rank)) await spend(ofSite, 1, poolOf(rank));
  }
  const limit = account ? settings.ACCOUNT_STAMPS_PER_DAY : settings.ANONYMOUS_STAMPS_PER_DAY;
  const used = await spend(
    { name: account ? "stamps" : "stamps without an account", limit, seconds: DAY },
    count,
  );
  const ofSite = { name: "stamps on this site", limit: settings.SITE_STAMPS_PER_DAY, seconds: DAY };
  if (rank === "free") await spend(used > FEW_STAMPS ? withoutReserve(ofSite) : ofSite, count, poolOf(rank));
}
