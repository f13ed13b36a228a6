import type { Follower } from "../indexer/followers";
import type { Capability } from "../platform/capability";
import { blockDisputesJob, queueBlocks, siteDisputesJob } from "./jobs";

export const disputes: Capability<Follower> = {
  jobs: [blockDisputesJob, siteDisputesJob],
  follows: { events: queueBlocks },
};
