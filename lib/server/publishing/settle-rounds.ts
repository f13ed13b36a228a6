import type { PrivateKeyAccount } from "viem";
import { serviceAccounts } from "../platform/chain/accounts";
import { chain, router } from "../platform/chain/client";
import { contractRevision } from "../platform/chain/revision";
import { sendTransaction } from "../platform/chain/sender";
import { pool } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { config } from "../platform/settings/config";

/**
 * The router's rule for `canSettle`, over the projection. A round that has expired stays pending there for
 * good, so asking the chain about each would cost ever more.
 */
const DECIDED_ROUNDS = `
  WITH terms AS (
    SELECT (args->>'threshold')::int AS threshold, time AS since,
      lead(ARRAY["blockNumber", "logIndex"]) OVER (ORDER BY "blockNumber", "logIndex") AS until
    FROM "ChainEvent" WHERE name = 'OracleThresholdChanged')
  SELECT token.id::text AS "tokenId" FROM "Token" token, LATERAL (
    SELECT max(ARRAY["blockNumber", "logIndex"]) FILTER (WHERE name = 'VerificationPaid') AS paid,
      count(*) FILTER (WHERE args->>'round' = token.round::text AND args->>'observedHash' = token.hash) AS matches,
      count(*) FILTER (WHERE args->>'round' = token.round::text AND args->>'observedHash' <> token.hash) AS mismatches
    FROM "ChainEvent" WHERE "tokenId" = token.id) tally
  WHERE "publicationState" = 'pending' AND EXISTS (
    SELECT FROM terms WHERE matches >= threshold AND CASE
      WHEN deadline >= (SELECT "blockTime" FROM "IndexerCursor") THEN until IS NULL
      ELSE matches > mismatches AND since <= deadline AND (until IS NULL OR until > paid) END)
  ORDER BY deadline`;

/** Anyone may settle, so a site whose oracles run elsewhere need not wait for them. */
function settler(): PrivateKeyAccount | undefined {
  const { oracle, delegate, anchor } = serviceAccounts();
  return oracle ?? delegate ?? anchor;
}

/** A lowered threshold or a deadline can verify a round with no event. Only `settle` gives the projection one. */
export const settleRoundsJob: Job = {
  name: "settle-rounds",
  enabled: () => settler() !== undefined,
  everySeconds: () => Math.ceil(config().POLL_INTERVAL_MS / 125),
  async run(): Promise<void> {
    const account = settler();
    const { rows } = await pool().query<{ tokenId: string }>(DECIDED_ROUNDS);
    if (!account || rows.length === 0 || (await contractRevision()) < 2) return;
    for (const { tokenId } of rows) {
      const call = { ...router(), args: [BigInt(tokenId)] } as const;
      await sendTransaction(account, async (blockNumber) =>
        (await chain().readContract({ ...call, functionName: "canSettle", blockNumber }))
          ? { ...call, functionName: "settle" }
          : null,
      );
    }
  },
};
