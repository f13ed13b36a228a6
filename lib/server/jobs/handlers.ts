import { forgetExpiredJob } from "../accounts/forget-expired";
import { expireApprovalsJob } from "../agents/approvals";
import { stampLogsJob } from "../audit/stamp-job";
import { closingWindowsJob } from "../events/closing-windows";
import { checkDomainsJob } from "../issuers/profile";
import { sweepMessagesJob } from "../messages/sweep-job";
import { delegateJob } from "../publishing/delegate";
import { oracleJob } from "../publishing/oracle";
import { resumeChecksJob } from "../publishing/resume-checks";
import { sweepUploadsJob } from "../publishing/sweep";
import { anchorJob } from "../stamps/anchor-job";
import { deliverWebhooksJob } from "../webhooks/deliver-job";
import type { JobHandler } from "./handler";
import type { JobName, JobPayloads } from "./queue";

export const handlers: { [Name in JobName]: JobHandler<JobPayloads[Name]> } = {
  anchor: anchorJob,
  "closing-windows": closingWindowsJob,
  webhooks: deliverWebhooksJob,
  delegate: delegateJob,
  oracle: oracleJob,
  "check-domains": checkDomainsJob,
  "expire-approvals": expireApprovalsJob,
  "stamp-logs": stampLogsJob,
  "forget-expired": forgetExpiredJob,
  "resume-checks": resumeChecksJob,
  "sweep-messages": sweepMessagesJob,
  "sweep-uploads": sweepUploadsJob,
};
