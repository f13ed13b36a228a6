import type { Job } from "../platform/jobs/job";
import { enqueue } from "../platform/jobs/queue";
import { ownersOfAcceptedFiles } from "./accepted-files";
import { canPublish, delegateJob } from "./delegate";
import { incomingStore } from "./incoming-store";

/** Clears abandoned uploads away, and finds any accepted file that a crash left without a job. */
export const sweepUploadsJob: Job = {
  name: "sweep-uploads",
  enabled: canPublish,
  everySeconds: () => 6 * 3_600,
  async run(): Promise<void> {
    await incomingStore().prune();
    await enqueue(delegateJob, await ownersOfAcceptedFiles());
  },
};
