/** The text of a pid file. It holds the start time too, because the system reuses process ids. */
export function describeProcess(pid: number): string;

/** The id of the process that a pid file describes, if that very process still runs. */
export function liveProcessIn(file: string): number | undefined;

/** Takes a lock that a dead process cannot hold. Returns its release, or nothing if it is held. */
export function tryLock(file: string): (() => void) | undefined;
