import type { Follower } from "../indexer/followers";
import { type Capability, everyItem } from "../platform/capability";
import { tellOfReorg } from "./from-chain";
import { listEvents } from "./read";

export const events: Capability<Follower> = {
  follows: { undo: tellOfReorg },
  exports: { events: (address) => everyItem((query) => listEvents(address, query)) },
  erase: (tx, account) => tx.accountEvent.deleteMany({ where: { account } }),
};
