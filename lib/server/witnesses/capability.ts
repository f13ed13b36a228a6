import type { Capability } from "../platform/capability";
import { askJob, roundsJob } from "./jobs";

/** It has nothing to erase: a round holds only blinded hashes, and tokens' hashes, which the chain shows. */
export const witnesses: Capability = { jobs: [roundsJob, askJob] };
