import { roleIds } from "@/lib/chain/roles";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { appendEvents } from "../events/append";
import { CHAIN_NOW, restingChainView } from "../indexer/chain-view";
import { serviceAccounts } from "../platform/chain/accounts";
import { db } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { log } from "../platform/log";
import { config } from "../platform/settings/config";
import { diagnose } from "./arweave/diagnose";
import { arweaveBlockSeconds } from "./pace";
import { readPublication } from "./publication";

/** A file is verified in about an hour. A short window is warned of once a quarter of the time is gone. */
const LATE_MS = 2 * 3_600_000;
const WINDOWS_AT_ONCE = 20;

/** A paid window in which the holder has done their part: given the file to the service, or given an id. */
interface Unverified {
  tokenId: bigint;
  hash: Hex;
  deadline: Date;
  arweaveId: string | null;
  /** Whether the service stored the file, or was to. */
  isOurs: boolean;
  mismatched: boolean;
  since: Date;
  closesAt: Date;
  isClosed: boolean;
  now: Date;
  cause: string | null;
}

interface Review {
  cause: string | null;
  owed?: boolean;
}

/** Finds out why a publication is late, and once its window is lost, whether the fee is owed back. */
export const reviewWindowsJob: Job = {
  name: "review-windows",
  everySeconds: () => Math.ceil(config().POLL_INTERVAL_MS / 50),
  async run() {
    const windows = await dueWindows();
    if (windows.length === 0 || (await restingChainView()).unreadable) return;
    await Promise.all(
      windows.map(async (window) => save(window, await (window.isClosed ? judge(window) : watch(window)))),
    );
  },
};

function dueWindows(): Promise<Unverified[]> {
  return db().$queryRaw<Unverified[]>`
    SELECT paid."tokenId", token.hash, paid.deadline, paid."arweaveId", review.cause, clock.now,
      paid.verified IS NOT NULL AS mismatched, coalesce(submitted.time, review."handedAt") AS since, closing.at AS "closesAt",
      paid.verified IS NOT NULL OR closing.at < clock.head AS "isClosed",
      paid."arweaveId" IS NULL OR submitted.args->>'submitter' = ${serviceAccounts().delegate?.address ?? ""}
        OR EXISTS (SELECT FROM "BundlerItem" WHERE id = paid."arweaveId" AND hash = token.hash) AS "isOurs"
    FROM "Window" paid JOIN "Token" token ON token.id = paid."tokenId"
      CROSS JOIN (SELECT "blockTime" AS head, ${CHAIN_NOW} AS now FROM "IndexerCursor") clock
      LEFT JOIN "WindowReview" review
        ON (review."tokenId", review.hash, review.deadline) = (token.id, token.hash, paid.deadline)
      LEFT JOIN LATERAL (
        SELECT time, args FROM (
          SELECT *, count(*) FILTER (WHERE name = 'VerificationPaid') OVER (ORDER BY "blockNumber", "logIndex") AS payments
          FROM "ChainEvent" WHERE "tokenId" = token.id) history
        WHERE name = 'FileSubmitted' AND payments = paid.position + 1 ORDER BY "blockNumber" DESC, "logIndex" DESC LIMIT 1
      ) submitted ON true
      CROSS JOIN LATERAL (SELECT coalesce(to_timestamp((submitted.args->>'deadline')::bigint), paid.deadline) AS at) closing
    WHERE paid.verified IS NOT TRUE AND review.owed IS NULL
      AND (paid."arweaveId" IS NOT NULL OR review."handedAt" IS NOT NULL)
      AND (token."deletedAt" IS NULL OR token."deletedAt" > closing.at OR paid.verified IS NOT NULL)
      AND (review."checkedAt" IS NULL OR review."checkedAt" < clock.now - ${arweaveBlockSeconds()} * interval '1 second')
    ORDER BY review."checkedAt" NULLS FIRST LIMIT ${WINDOWS_AT_ONCE}`;
}

async function watch(window: Unverified): Promise<Review> {
  const { since, closesAt, now } = window;
  const isLate =
    now.getTime() - since.getTime() > Math.min(LATE_MS, (closesAt.getTime() - since.getTime()) / 4);
  const { cause, certain } = await explain(window);
  return { cause: isLate || certain ? cause : null };
}

async function judge(window: Unverified): Promise<Review> {
  const { tokenId, mismatched, isOurs } = window;
  if (mismatched) {
    const cause =
      "The oracles reported a mismatch for the file that the delegate stored. A gateway or an oracle is at fault.";
    return { cause: isOurs ? cause : null, owed: isOurs };
  }
  // A round can end verified by its deadline alone, before anyone has settled it.
  const publication = await readPublication(`${tokenId}`);
  if (publication?.state === "verified" && publication.deadline.getTime() === window.closesAt.getTime())
    return { cause: null };
  const { kind, cause } = await explain(window);
  if (isOurs) return { cause: window.cause ?? cause, owed: true };
  return { cause, owed: kind === "outage" ? undefined : kind !== "not-found" && kind !== "too-large" };
}

async function explain(window: Unverified): Promise<{ kind?: string; cause: string; certain?: boolean }> {
  if (window.arweaveId === null) {
    const reason =
      (await lastError("delegate", window)) ??
      "Check that the bundler answers, and that an instance with the delegate's key runs jobs.";
    return { cause: `The delegate has the file, and has not submitted it. ${reason}` };
  }
  const diagnosis = await diagnose(window.arweaveId, {
    gateways: config().ARWEAVE_GATEWAY_URLS,
    bundler: config().ARWEAVE_UPLOAD_URL,
    confirmations: config().ARWEAVE_CONFIRMATIONS,
    maxBytes: config().MAX_ORACLE_BYTES,
  });
  const failure = diagnosis.kind === "settled" && (await lastError("oracle", window));
  return failure ? { ...diagnosis, cause: `The oracle fails. ${failure}` } : diagnosis;
}

async function lastError(job: string, { tokenId }: Unverified): Promise<string | undefined> {
  const [last] = await db().$queryRaw<{ message: string }[]>`
    SELECT output->>'message' AS message FROM pgboss.job
    WHERE name = ${job} AND data->>'tokenId' = ${`${tokenId}`} AND output->>'message' IS NOT NULL
    ORDER BY started_on DESC LIMIT 1`;
  return last?.message;
}

async function save(window: Unverified, { cause, owed }: Review): Promise<void> {
  const { tokenId, hash, deadline, now: checkedAt } = window;
  const closesAt = isoTime(window.closesAt);
  await db().$transaction(async (tx) => {
    await tx.$executeRaw`
      INSERT INTO "WindowReview" ("tokenId", hash, deadline, cause, owed, "checkedAt")
      VALUES (${tokenId}, ${hash}, ${deadline}, ${cause}, ${owed ?? null}, ${checkedAt})
      ON CONFLICT ("tokenId", hash, deadline)
      DO UPDATE SET cause = excluded.cause, owed = excluded.owed, "checkedAt" = excluded."checkedAt"`;
    if (!cause || window.cause || window.isClosed) return;
    log().warn({ tokenId: `${tokenId}`, closesAt, cause }, "a publication is stalled");
    const admins = await tx.roleMember.findMany({ where: { role: roleIds.admin } });
    await appendEvents(tx, [
      {
        accounts: admins.map(({ account }) => account),
        type: "publication.stalled",
        proofId: `${tokenId}`,
        data: { cause, deadline: closesAt },
        source: `stalled:${tokenId}:${closesAt}`,
      },
    ]);
  });
  if (owed) log().warn({ tokenId: `${tokenId}`, cause }, "a fee is owed back");
}
