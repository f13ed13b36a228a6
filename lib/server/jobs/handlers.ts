import { forgetExpiredJob } from "../accounts/forget-expired";
import { checkDomainsJob } from "../issuers/profile";
import { delegateJob } from "../publishing/delegate";
import { oracleJob } from "../publishing/oracle";
import { resumeChecksJob } from "../publishing/resume-checks";
import { sweepUploadsJob } from "../publishing/sweep";
import { anchorJob } from "../stamps/anchor-job";
import type { JobHandler } from "./handler";
import type { JobName, JobPayloads } from "./queue";

export const handlers: { [Name in JobName]: JobHandler<JobPayloads[Name]> } = {
  anchor: anchorJob,
  delegate: delegateJob,
  oracle: oracleJob,
  "check-domains": checkDomainsJob,
  "forget-expired": forgetExpiredJob,
  "resume-checks": resumeChecksJob,
  "sweep-uploads": sweepUploadsJob,
};
