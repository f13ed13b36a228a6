import type { Follower } from "../indexer/followers";
import { type Capability, everyItem } from "../platform/capability";
import { anchorJob } from "./anchor-job";
import { withBundles } from "./bundle";
import { listStamps } from "./list";
import { tellOfStamps } from "./news";
import { DEFAULT_REVOCATION_MESSAGE } from "./present";

export const stamps: Capability<Follower> = {
  jobs: [anchorJob],
  follows: { events: tellOfStamps },
  exports: { stamps: (address) => withBundles(everyItem((query) => listStamps(address, query))) },
  // A revocation that is on its way to the chain still gets there.
  async erase(tx, address) {
    await tx.$executeRaw`
      UPDATE "RevocationRequest" SET message = ${DEFAULT_REVOCATION_MESSAGE}
      WHERE nullifier IN (SELECT nullifier FROM "Stamp" WHERE issuer = ${address})`;
    await tx.stamp.deleteMany({ where: { issuer: address } });
  },
};
