import { isSealstoneError, messageOf } from "@/lib/core/errors";
import type { Verdict } from "@/lib/core/proofs/proof";

export const exitStatus = { done: 0, no: 1, badInput: 2, couldNotTell: 3 } as const;

/** The options that every command takes. */
export interface CommonOptions {
  json?: boolean;
  url: string;
}

export function statusOfVerdict(verdict: Verdict): number {
  if (verdict === "verified") return exitStatus.done;
  return verdict === "pending" || verdict === "unknown" ? exitStatus.couldNotTell : exitStatus.no;
}

/** Of the statuses of several files, the later in this list is the command's. */
const RISING: unknown[] = [exitStatus.done, exitStatus.couldNotTell, exitStatus.no, exitStatus.badInput];

export function raiseStatus(status: number): void {
  if (RISING.indexOf(status) > RISING.indexOf(process.exitCode)) process.exitCode = status;
}

export function printLines(lines: string[]): void {
  clearProgress();
  if (lines.length > 0) console.log(lines.map(plain).join("\n"));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** A title comes from a stranger. It must not move the cursor, recolour the screen or fake a line. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\uFFFD");
}

export function report(message: string): void {
  clearProgress();
  console.error(message.split("\n").map(plain).join("\n"));
}

/** Says what went wrong in one line, with no stack trace, and sets the exit status. */
export function reportFailure(error: unknown, json = false): void {
  const code = isSealstoneError(error) ? error.code : "InternalError";
  // viem's full message is a page long, and holds the RPC URL.
  const detail = (error as { shortMessage?: string }).shortMessage ?? messageOf(error);
  report(detail);
  if (json) printJson({ error: { code, detail } });
  const outage = !isSealstoneError(error) || error.temporary;
  process.exitCode = outage ? exitStatus.couldNotTell : exitStatus.badInput;
}

let isProgressShown = false;

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write("\r\x1b[K");
  isProgressShown = false;
}

/** A line that rewrites itself on a terminal, and stays silent in a log. */
export function progressLine(label: string): { update: (fraction: number) => void; end: () => void } {
  let shownAt = Date.now();
  return {
    update(fraction) {
      if (!process.stderr.isTTY || Date.now() - shownAt < 200) return;
      [shownAt, isProgressShown] = [Date.now(), true];
      process.stderr.write(`\r\x1b[K${plain(label).slice(0, 60)} ${Math.floor(fraction * 100)}%`);
    },
    end: clearProgress,
  };
}
