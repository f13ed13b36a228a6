import { forgetExpired } from "../platform/forget-expired";
import type { AnyJob, Job } from "../platform/jobs/job";
import { capabilities } from "./capabilities";

const forgetExpiredJob: Job = {
  name: "forget-expired",
  everySeconds: () => 3_600,
  async run() {
    await forgetExpired();
    for (const capability of capabilities) await capability.forgetExpired?.();
  },
};

export const jobs: AnyJob[] = [...capabilities.flatMap(({ jobs = [] }) => jobs), forgetExpiredJob];
