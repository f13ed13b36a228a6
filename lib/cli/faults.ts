import { isSealstoneError, type SealstoneError } from "@/lib/core/errors";
import { exitStatus, raiseStatus, report } from "./output";

export interface Fault {
  file: string;
  error: { code: string; detail: string };
}

/** What went wrong with single files. Each is said at once, counts for the exit status, and stops no other. */
export class Faults {
  readonly all: Fault[] = [];

  /** With `alone` there is no other file, and a fault ends the command. */
  constructor(private readonly alone = false) {}

  add(file: string, error: unknown): Fault {
    if (this.alone || !isSealstoneError(error)) throw error;
    report(error.message.startsWith(file) ? error.message : `${file}: ${error.message}`);
    raiseStatus(statusOf(error));
    const fault = { file, error: { code: error.code, detail: error.message } };
    this.all.push(fault);
    return fault;
  }
}

function statusOf({ code, temporary }: SealstoneError): number {
  if (temporary || code === "Conflict") return exitStatus.couldNotTell;
  return code === "ProofNotFound" || code === "HashMismatch" ? exitStatus.no : exitStatus.badInput;
}
