import type { Capability } from "../platform/capability";
import { expireApprovalsJob } from "./approvals";
import { listAgents } from "./grants";

export const agents: Capability = {
  jobs: [expireApprovalsJob],
  exports: { agents: async (address) => (await listAgents(address)).items },
  // Grants go with their keys.
  erase: (tx, account) => tx.intent.deleteMany({ where: { account } }),
};
