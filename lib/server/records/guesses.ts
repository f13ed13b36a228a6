import { quotaUse, refundQuota, takeQuota } from "../platform/http/quota";
import type { Spend } from "../platform/http/route";
import { keyedHash } from "../platform/server-key";

// A look-up that compares a field is a guess at it. Each network address has its own guesses at a record, so
// nobody can use up another's. Addresses are cheap, so all get fewer while many are guessing.

const HOUR = 3_600;
const BY_ALL = { name: "wrong guesses at one record by anyone", limit: 300, seconds: HOUR };
const [USUAL, UNDER_ATTACK] = [30, 3];

/** Counts a guess before it is tried, so that many at once gain nothing. The result settles it. */
export async function spendOnGuess(
  spend: Spend,
  searchKeys: string[],
  network: string,
): Promise<(right: boolean) => Promise<void>> {
  const quota = { name: "wrong guesses at one record", limit: USUAL, seconds: HOUR };
  const guesser = (key: string): string => keyedHash("guesser", key, network);
  for (const key of searchKeys) {
    const attacked = (await quotaUse(BY_ALL, key)).used >= BY_ALL.limit;
    await spend(attacked ? { ...quota, limit: UNDER_ATTACK } : quota, 1, guesser(key));
  }
  return async (right) => {
    for (const key of searchKeys)
      await (right ? refundQuota(quota, guesser(key), 1) : takeQuota(BY_ALL, key, 1));
  };
}
