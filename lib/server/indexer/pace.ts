import { lastAttention } from "../platform/chain/attention";
import { provider } from "../platform/chain/client";
import { db } from "../platform/db/client";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";

/** However dear a look at the chain is, webhooks and the oracle wait no longer. */
export const MAX_REST_MS = 180_000;
const MAX_REST_AFTER_FAILURE_MS = 20_000;
/** The rest of the budget is left for visitors and transactions. */
const SHARE_OF_BUDGET = 0.8;
const DAY_MS = 86_400_000;

const last = singleton("last-look", () => ({ at: -Infinity, callsBefore: 0, failed: false }));

/** Runs one look at the chain, and notes when it was and what it cost. */
export async function paced(look: () => Promise<void>): Promise<void> {
  Object.assign(last(), { at: Date.now(), callsBefore: provider().calls });
  try {
    await look();
    last().failed = false;
  } catch (error) {
    last().failed = true;
    throw error;
  }
}

export function lastLookFailed(): boolean {
  return last().failed;
}

/**
 * Whether the background should look again. After a request or an event the rests double, until they are
 * long enough to pay for every call since the last look, whichever part of the server made it.
 */
export async function isLookDue(): Promise<boolean> {
  const { IDLE_CALLS_PER_DAY } = config();
  const { at, callsBefore, failed } = last();
  if (IDLE_CALLS_PER_DAY === 0) return true;
  const paidMs = ((provider().calls - callsBefore) * DAY_MS) / (IDLE_CALLS_PER_DAY * SHARE_OF_BUDGET);
  const quietMs = at > lastAttention() ? at - lastAttention() : 0;
  const restMs = Math.min(paidMs, quietMs, failed ? MAX_REST_AFTER_FAILURE_MS : MAX_REST_MS);
  // A clock that was set back must not prolong the rest.
  if (Math.abs(Date.now() - at) < restMs) return false;
  // Another instance may have looked meanwhile.
  const cursor = await db().indexerCursor.findFirst();
  return !cursor?.caughtUpAt || Math.abs(Date.now() - cursor.caughtUpAt.getTime()) >= restMs;
}
