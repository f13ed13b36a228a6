import type { Follower } from "../indexer/followers";
import { type Capability, everyItem } from "../platform/capability";
import { listProofs } from "./list-proofs";
import { tellOfTokens } from "./news";

export const tokens: Capability<Follower> = {
  follows: { events: tellOfTokens },
  exports: {
    tokensHeld: (owner) => everyItem((query) => listProofs({ owner, ...query })),
    tokensIssued: (issuer) => everyItem((query) => listProofs({ issuer, ...query })),
  },
};
