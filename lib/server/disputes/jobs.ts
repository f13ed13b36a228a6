import { roleIds } from "@/lib/chain/roles";
import type { IndexedEvent } from "../indexer/events";
import { moveBookmark, readBookmark } from "../platform/db/bookmark";
import { db, type Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import type { Job } from "../platform/jobs/job";
import { enqueue } from "../platform/jobs/queue";
import { tellOfDisputes } from "./tell";

const ACTS: IndexedEvent["name"][] = [
  "ProofCreated",
  "ProofRevoked",
  "ProofSuperseded",
  "Transfer",
  "BatchAnchored",
  "StampRevoked",
  "RoleGranted",
  "RoleRevoked",
];
const LATER = { againInSeconds: 15 };
/** A request's time is that of its transaction's start. One that takes longer is found when it is relayed. */
const COMMIT_MS = 10_000;

/** Files are judged in a job, so that neither stamping nor the indexer waits for it. */
export async function queueBlocks(tx: Transaction, events: IndexedEvent[]): Promise<void> {
  const blocks = events.filter(({ name }) => ACTS.includes(name)).map(({ blockNumber }) => blockNumber);
  const [from, to] = [blocks[0], blocks.at(-1)];
  if (from !== undefined && to !== undefined) await enqueue(blockDisputesJob, [{ from, to }], { tx });
}

export const blockDisputesJob: Job<{ from: number; to: number }> = {
  name: "disputes-in-blocks",
  concurrency: 1,
  async run({ from, to }) {
    const touched = Prisma.sql`
      WITH acts AS (
        SELECT "blockNumber", name, "tokenId", args FROM "ChainEvent"
        WHERE "blockNumber" BETWEEN ${from} AND ${to} AND name = ANY(${ACTS})
      ), roles AS (SELECT "blockNumber", args->>'account' AS issuer FROM acts WHERE args->>'role' = ${roleIds.issuer})
      SELECT hash, NULL::text AS "revokedId", acts."blockNumber" FROM acts JOIN "Token" ON id = "tokenId"
      UNION ALL SELECT hash, NULL, "blockNumber" FROM acts JOIN "Stamp" ON "batchRoot" = args->>'root' AND NOT unlisted
      UNION ALL SELECT hash, id, "blockNumber" FROM acts JOIN "Stamp" ON nullifier = args->>'nullifier'
      UNION ALL SELECT hash, NULL, roles."blockNumber" FROM roles JOIN "Token" USING (issuer)
      UNION ALL SELECT hash, NULL, "blockNumber" FROM roles JOIN "Stamp" USING (issuer)`;
    return (await tellOfDisputes(touched)) ? undefined : LATER;
  },
};

/** A revocation holds on this site at once, and may reach the chain late or never. */
export const siteDisputesJob: Job = {
  name: "disputes-on-site",
  concurrency: 1,
  everySeconds: () => 30,
  async run() {
    const until = Date.now() - COMMIT_MS;
    const gt = new Date(Number(await readBookmark(siteDisputesJob.name, BigInt(until))));
    const lte = new Date(until);
    if (!(await db().revocationRequest.findFirst({ where: { requestedAt: { gt, lte } } }))) return;
    const touched = Prisma.sql`
      SELECT hash, id AS "revokedId", NULL::int AS "blockNumber" FROM "RevocationRequest" JOIN "Stamp" USING (nullifier)
      WHERE "requestedAt" > ${gt} AND "requestedAt" <= ${lte}`;
    if (await tellOfDisputes(touched)) await moveBookmark(siteDisputesJob.name, BigInt(until));
  },
};
