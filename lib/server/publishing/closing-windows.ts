import { isoTime } from "@/lib/core/text/format";
import { expiryClock } from "@/lib/core/verdicts/verdict";
import { appendEvents, type NewEvent } from "../events/append";
import { restingChainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { config } from "../platform/settings/config";

const WARNING_MS = 2 * 86_400_000;

/** Warns once of each paid window that has two days left and still no file. */
export const closingWindowsJob: Job = {
  name: "closing-windows",
  everySeconds: () => Math.ceil(config().POLL_INTERVAL_MS / 50),
  async run() {
    const { time } = await restingChainView();
    const deadline = { gte: time, lte: new Date(expiryClock(time) + WARNING_MS) };
    const tokens = await db().token.findMany({
      where: { publicationState: "paid", owner: { not: null }, deadline },
    });
    const events = tokens.map(({ id, hash, issuer, owner, deadline }): NewEvent => {
      const data = { hash, deadline: isoTime(deadline as Date) };
      return {
        accounts: [issuer, owner],
        type: "window.closing",
        proofId: `${id}`,
        data,
        source: `window:${id}:${data.deadline}`,
      };
    });
    if (events.length > 0) await db().$transaction((tx) => appendEvents(tx, events));
  },
};
