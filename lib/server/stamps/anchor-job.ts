import type { PrivateKeyAccount } from "viem";
import { type ContractRequest, fitTransaction } from "@/lib/chain/gas";
import type { Hex } from "@/lib/core/values/hash";
import { serviceAccounts } from "../platform/chain/accounts";
import { anchor, chain } from "../platform/chain/client";
import { sendTransaction } from "../platform/chain/sender";
import { db } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { closeDueBatches } from "./batches";
import { admitQueued } from "./relay-queue";

const SWEEP_SECONDS = 5;
const KEYS_PER_SWEEP = 200;

/**
 * Sends whatever Postgres holds and the chain lacks. It keeps no note of having sent anything, so what a
 * reorg drops is simply sent again.
 */
export const anchorJob: Job = {
  name: "anchor",
  enabled: () => serviceAccounts().anchor !== undefined,
  concurrency: 1,
  everySeconds: () => SWEEP_SECONDS,
  async run() {
    const account = serviceAccounts().anchor as PrivateKeyAccount;
    const nextBatchIn = await closeDueBatches();
    await anchorBatches(account);
    await admitQueued();
    await relayRevocations(account);
    return { againInSeconds: Math.min(nextBatchIn, SWEEP_SECONDS) };
  },
};

async function anchorBatches(account: PrivateKeyAccount): Promise<void> {
  const batches = await db().$queryRaw<{ root: Hex; count: number }[]>`
    SELECT root, count FROM "Batch" b WHERE NOT EXISTS (SELECT FROM "AnchoredRoot" a WHERE a.root = b.root)
    ORDER BY "closedAt" DESC LIMIT 50`;
  for (const { root, count } of batches.reverse()) {
    await sendTransaction(account, async (blockNumber) => {
      const [timestamp] = await chain().readContract({
        ...anchor(),
        functionName: "getBatch",
        args: [root],
        blockNumber,
      });
      return timestamp === 0n ? { ...anchor(), functionName: "anchorBatch", args: [root, count] } : null;
    });
  }
}

async function relayRevocations(account: PrivateKeyAccount): Promise<void> {
  const requests = await db().$queryRaw<{ nullifier: Hex; key: Hex }[]>`
    SELECT nullifier, key FROM "RevocationRequest" r
    WHERE key IS NOT NULL AND "queuedFor" IS NULL AND NOT EXISTS (SELECT FROM "RevokedNullifier" n WHERE n.nullifier = r.nullifier)
    ORDER BY "requestedAt" DESC LIMIT ${KEYS_PER_SWEEP}`;
  if (requests.length === 0) return;
  await sendTransaction(account, async (blockNumber) => {
    const keys: Hex[] = [];
    for (const { nullifier, key } of requests) {
      const revokedAt = await chain().readContract({
        ...anchor(),
        functionName: "revokedAt",
        args: [nullifier],
        blockNumber,
      });
      if (revokedAt === 0n) keys.push(key);
    }
    if (keys.length === 0) return null;
    const revoke = (count: number): ContractRequest => ({
      ...anchor(),
      functionName: "revoke",
      args: [keys.slice(0, count)],
    });
    // The sender adds a fifth.
    return revoke((await fitTransaction(chain(), account.address, keys.length, revoke, 80n)).count);
  });
}
