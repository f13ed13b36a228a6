import type { Capability } from "../platform/capability";
import { checkDomainsJob, getProfile } from "./profile";

export const issuers: Capability = {
  jobs: [checkDomainsJob],
  exports: { profile: getProfile },
  erase: (tx, address) => tx.issuerProfile.deleteMany({ where: { address } }),
};
