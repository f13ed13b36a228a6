import type { Topic } from "@/lib/core/notifications/notification";
import { groupBy } from "@/lib/core/values/parts";
import { type Quota, quotaUse, takeQuota } from "../platform/http/quota";

export interface Waiting {
  account: string;
  topic: Topic;
  key: string;
  source: string;
  about: string | null;
  known: boolean;
}

/** Notices of one account and topic that share a pace: those of one known source, or those of all strangers. */
export type Lane = [Waiting, ...Waiting[]];

const [HOUR, DAY] = [3_600, 86_400];

const PACES = {
  knownApproval: {
    atOnce: { name: "approvals told at once", limit: 30, seconds: HOUR },
    summary: { name: "summaries of approvals", limit: 1, seconds: 300 },
  },
  known: {
    atOnce: { name: "news told at once", limit: 5, seconds: HOUR },
    summary: { name: "summaries of news", limit: 1, seconds: HOUR },
  },
  strangers: {
    atOnce: { name: "strangers' news told at once", limit: 12, seconds: DAY },
    summary: { name: "summaries of strangers' news", limit: 1, seconds: HOUR },
  },
};
const ONE_STRANGER: Quota = { name: "one stranger's news told at once", limit: 3, seconds: DAY };

export function laneOf({ account, topic, source, known }: Waiting): string {
  return `${account}:${topic}:${known ? source : "strangers"}`;
}

/** Which notices go out now, each batch as one notification, and until when the rest must wait. */
export async function pace(lane: Lane): Promise<{ batches: Waiting[][]; held: Waiting[]; until?: Date }> {
  const [{ topic, known }] = lane;
  const who = laneOf(lane[0]);
  const { atOnce, summary } = PACES[known ? (topic === "approval" ? "knownApproval" : "known") : "strangers"];
  let room = atOnce.limit - (await quotaUse(atOnce, who)).used;
  const batches: Waiting[][] = [];
  for (const [source, own] of groupBy(lane, (notice) => notice.source)) {
    if (room <= 0) break;
    // Each approval has a page of its own to open, unless they come in a heap.
    const wanted = topic === "approval" && own.length <= 5 ? own.map((notice) => [notice]) : [own];
    const asked = Math.min(wanted.length, room);
    const granted = known ? asked : await takeQuota(ONE_STRANGER, `${who}:${source}`, asked);
    batches.push(...wanted.slice(0, granted));
    room -= granted;
  }
  await takeQuota(atOnce, who, batches.length);

  const told = new Set(batches.flat());
  const rest = lane.filter((notice) => !told.has(notice));
  if (rest.length === 0) return { batches, held: [] };
  if (await takeQuota(summary, who, 1)) return { batches: [...batches, rest], held: [] };
  return { batches, held: rest, until: (await quotaUse(summary, who)).resetAt };
}
