import type { Hex } from "@/lib/core/values/hash";
import { lastAttention } from "../chain/attention";
import { chain } from "../chain/client";
import type { EmptyWalletError } from "../chain/empty-wallet";
import { pool } from "../db/client";
import { config } from "../settings/config";
import { singleton } from "../singleton";
import { boss } from "./queue";

/** A wallet can stay empty for days, and an idle site has few calls to spend. */
const IDLE_PAUSE_MS = 30_000;

const balances = singleton("balances", () => ({ readAt: 0 }));

/** What a failed job keeps beside its message, so that every instance can tell what it waits for. */
export function shortfallOf(error: unknown): { wallet: Hex; balanceWei: string } | undefined {
  if (!(error instanceof Error) || error.name !== "EmptyWalletError") return undefined;
  const { wallet, balance } = error as EmptyWalletError;
  return { wallet, balanceWei: `${balance}` };
}

/** The wallets that some job last found unable to pay. */
export async function emptyWallets(): Promise<Hex[]> {
  // This makes the table, where no worker has run yet.
  await boss();
  const { rows } = await pool().query<{ wallet: Hex }>(
    `SELECT DISTINCT output->>'wallet' AS wallet FROM pgboss.job
     WHERE state IN ('retry', 'active') AND output ? 'wallet' ORDER BY 1`,
  );
  return rows.map(({ wallet }) => wallet);
}

/** Ends the backoff of each job whose wallet holds more than when it failed. */
export async function wakeFundedJobs(): Promise<void> {
  const { readAt } = balances();
  const isIdle = config().IDLE_CALLS_PER_DAY > 0 && Date.now() - lastAttention() > IDLE_PAUSE_MS;
  if (isIdle && Date.now() - readAt < IDLE_PAUSE_MS) return;
  for (const address of await emptyWallets()) {
    balances().readAt = Date.now();
    await pool().query(
      `UPDATE pgboss.job SET start_after = now()
       WHERE state = 'retry' AND output->>'wallet' = $1 AND (output->>'balanceWei')::numeric < $2`,
      [address, `${await chain().getBalance({ address })}`],
    );
  }
}
