import type { Capability } from "../platform/capability";
import { entriesOf } from "./export";
import { stampLogsJob } from "./stamp-job";

export const audit: Capability = {
  jobs: [stampLogsJob],
  exports: { auditLog: entriesOf },
  async erase(tx, account) {
    await tx.auditHead.deleteMany({ where: { account } });
    await tx.auditEntry.deleteMany({ where: { account } });
    await tx.auditAnchor.deleteMany({ where: { account } });
  },
};
