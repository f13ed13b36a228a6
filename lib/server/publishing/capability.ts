import type { Follower } from "../indexer/followers";
import type { Capability } from "../platform/capability";
import { closingWindowsJob } from "./closing-windows";
import { delegateJob } from "./delegate";
import { publishingFollower } from "./follow-chain";
import { oracleJob } from "./oracle";
import { resumeChecksJob } from "./resume-checks";
import { reviewWindowsJob } from "./review-windows";
import { settleRoundsJob } from "./settle-rounds";
import { sweepUploadsJob } from "./sweep";

export const publishing: Capability<Follower> = {
  jobs: [
    closingWindowsJob,
    delegateJob,
    oracleJob,
    resumeChecksJob,
    reviewWindowsJob,
    settleRoundsJob,
    sweepUploadsJob,
  ],
  follows: publishingFollower,
};
