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

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** A title comes from a stranger. It must not move the cursor, recolour the screen or fake a line. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\uFFFD");
}

export function report(message: string): void {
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

/** A line that rewrites itself on a terminal, and stays silent in a log. */
export function progressLine(label: string): { update: (fraction: number) => void; end: () => void } {
  let shownAt = Date.now();
  let shown = false;
  return {
    update(fraction) {
      if (!process.stderr.isTTY || Date.now() - shownAt < 200) return;
      [shownAt, shown] = [Date.now(), true];
      process.stderr.write(`\r\x1b[K${plain(label).slice(0, 60)} ${Math.floor(fraction * 100)}%`);
    },
    end: () => void (shown && process.stderr.write("\r\x1b[K")),
  };
}
