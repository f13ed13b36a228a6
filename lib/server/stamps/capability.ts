import type { Follower } from "../indexer/followers";
import { type Capability, everyItem } from "../platform/capability";
import { anchorJob } from "./anchor-job";
import { withBundles } from "./bundle";
import { eraseStamps } from "./erase";
import { listStamps } from "./list";
import { tellOfStamps } from "./news";

export const stamps: Capability<Follower> = {
  jobs: [anchorJob],
  follows: { events: tellOfStamps },
  exports: { stamps: (address) => withBundles(everyItem((query) => listStamps(address, query))) },
  erase: eraseStamps,
};
