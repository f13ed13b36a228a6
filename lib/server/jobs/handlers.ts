import type { JobHandler } from "./handler";
import type { JobName, JobPayloads } from "./queue";

export const handlers: { [Name in JobName]?: JobHandler<JobPayloads[Name]> } = {};
