import type { Capability } from "../platform/capability";
import { expireApprovalsJob } from "./approvals";
import { argumentsShownBy } from "./arguments";
import { listAgents } from "./grants";

export const agents: Capability = {
  jobs: [expireApprovalsJob],
  exports: { agents: async (address) => (await listAgents(address)).items, toolArguments: argumentsShownBy },
  // Grants go with their keys.
  erase: (tx, account) => tx.intent.deleteMany({ where: { account } }),
};
