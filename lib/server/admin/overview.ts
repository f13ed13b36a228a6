import { roleIds } from "@/lib/chain/roles";
import type { Overview } from "@/lib/core/site/admin";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { chainView } from "../indexer/chain-view";
import { serviceAccounts, type ServiceRole } from "../platform/chain/accounts";
import { chain } from "../platform/chain/client";
import { db, pool } from "../platform/db/client";
import type { Prisma } from "../platform/db/generated/client";
import { emptyWallets } from "../platform/jobs/funds";
import { config } from "../platform/settings/config";
import { unpaidDebts } from "../publishing/debts";
import { publishingWarnings } from "../publishing/warnings";
import { witnessStates } from "../witnesses/state";
import { troubledJobs } from "./jobs";

const DAYS = 30;
const LISTED = 100;
/** A batch with no marks does not say how many of its leaves are records. */
const STAMPS_OF_AN_OLD_BATCH = `count - (SELECT count(*) FROM "Stamp" JOIN "Record" USING (id) WHERE "batchRoot" = root)`;

export async function overview(): Promise<Overview> {
  const view = await chainView();
  const [days, windows, jobs, head, wallets, openContests, warnings, debts] = await Promise.all([
    dailyFigures(view.time),
    openWindows(view.time),
    troubledJobs(LISTED),
    chain()
      .getBlockNumber()
      .catch(() => null),
    serviceWallets(),
    db().contest.count({ where: { decisionId: null } }),
    publishingWarnings(),
    unpaidDebts(LISTED),
  ]);
  const indexer = {
    blockNumber: view.blockNumber,
    blocksBehind: head === null ? null : Math.max(0, Number(head) - view.blockNumber),
    chainTime: isoTime(view.time),
    problem: view.unreadable ?? null,
  };
  return {
    days,
    windows,
    jobs,
    indexer,
    wallets,
    openContests,
    warnings,
    debts,
    witnesses: await witnessStates(),
  };
}

async function dailyFigures(now: Date): Promise<Overview["days"]> {
  const { rows } = await pool().query<Overview["days"][number]>(
    `WITH days AS (SELECT $1::date - back AS day FROM generate_series(0, $2::int - 1) back),
       proofs AS (SELECT "existedAt"::date AS day, count(*) FROM "Token" WHERE "existedAt" >= $1::date - $2::int GROUP BY 1),
       fees AS (SELECT "paidAt"::date AS day, sum(wei) FROM "Fee" WHERE "paidAt" >= $1::date - $2::int GROUP BY 1),
       batches AS (
         SELECT time::date AS day, sum(count) AS leaves, sum(coalesce("stampCount", ${STAMPS_OF_AN_OLD_BATCH})) AS stamps
         FROM "Batch" JOIN "AnchoredRoot" USING (root) WHERE time >= $1::date - $2::int GROUP BY 1)
     SELECT to_char(day, 'YYYY-MM-DD') AS day, coalesce(count, 0)::int AS proofs, coalesce(sum, 0)::text AS "feesWei",
       coalesce(stamps, 0)::int AS stamps, coalesce(leaves - stamps, 0)::int AS records
     FROM days LEFT JOIN proofs USING (day) LEFT JOIN fees USING (day) LEFT JOIN batches USING (day) ORDER BY 1`,
    [isoTime(now).slice(0, 10), DAYS],
  );
  return rows;
}

async function openWindows(now: Date): Promise<Overview["windows"]> {
  const where: Prisma.TokenWhereInput = {
    publicationState: { in: ["paid", "pending"] },
    deadline: { gte: now },
    deletedAt: null,
  };
  const [total, tokens] = await Promise.all([
    db().token.count({ where }),
    db().token.findMany({ where, orderBy: [{ deadline: "asc" }, { id: "asc" }], take: LISTED }),
  ]);
  const items = tokens.map(({ id, publicationState, deadline }) => ({
    proofId: `${id}`,
    state: publicationState as "paid" | "pending",
    deadline: isoTime(deadline as Date),
  }));
  return { total, items };
}

/** Another instance may hold an oracle's or an anchor's key, so whoever has those roles is listed too. */
async function serviceWallets(): Promise<Overview["wallets"]> {
  const members = await db().roleMember.findMany({
    where: { role: { in: [roleIds.oracle, roleIds.anchor] } },
    orderBy: { grantedAt: "asc" },
    take: 20,
  });
  const empty = await emptyWallets();
  const addressesOf = (role: ServiceRole): Hex[] => {
    const others = members.filter((member) => role !== "delegate" && member.role === roleIds[role]);
    return [
      ...new Set(
        [serviceAccounts()[role]?.address ?? [], others.map(({ account }) => account as Hex)].flat(),
      ),
    ];
  };
  return Promise.all(
    (["delegate", "oracle", "anchor"] as const).flatMap((role) =>
      addressesOf(role).map(async (address) => {
        const balance = await chain()
          .getBalance({ address })
          .catch(() => null);
        return {
          role,
          address,
          balanceWei: balance?.toString() ?? null,
          low: empty.includes(address) || (balance !== null && balance < config().LOW_BALANCE),
        };
      }),
    ),
  );
}
