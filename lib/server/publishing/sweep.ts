import type { JobHandler } from "../jobs/handler";
import { enqueue } from "../jobs/queue";
import { ownersOfAcceptedFiles } from "./accepted-files";
import { canPublish } from "./delegate";
import { incomingStore } from "./incoming-store";

/** Clears abandoned uploads away, and finds any accepted file that a crash left without a job. */
export const sweepUploadsJob: JobHandler<Record<string, never>> = {
  enabled: canPublish,
  everySeconds: () => 6 * 3_600,
  async run(): Promise<void> {
    await incomingStore().prune();
    await enqueue("delegate", await ownersOfAcceptedFiles());
  },
};
