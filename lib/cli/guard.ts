import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { isSealstoneError, messageOf, SealstoneError } from "@/lib/core/errors";
import { Authority, GuardError } from "@/lib/sdk/guard";
import { type CommonOptions, exitStatus, printJson, report } from "./output";
import { connect } from "./site";

interface GuardOptions extends CommonOptions {
  action: string;
  target?: string;
  amount?: string;
  run?: string;
  wait?: boolean;
}

class CommandFailed extends Error {
  constructor(readonly status: number) {
    super(`The command ended with status ${status}.`);
  }
}

export async function guard(command: string[], options: GuardOptions): Promise<void> {
  const { action, target, amount, run: runId, wait, json } = options;
  try {
    await new Authority(connect(options)).guard(
      { action, target, amount, runId, payload: { command } },
      (_, jws) => run(command, jws),
      {
        wait,
        onApproval: ({ approvalUrl }) => wait && report(`Waiting for approval at ${approvalUrl}`),
        onUnreported: (error) => report(`The outcome was not reported. ${messageOf(error)}`),
      },
    );
  } catch (error) {
    if (error instanceof CommandFailed) return void (process.exitCode = error.status);
    if (!(error instanceof GuardError)) throw error;
    if (error.reason === "REFUSED" && isSealstoneError(error.cause)) throw error.cause;
    report(`Not run (${error.reason}). ${error.message}`);
    if (json) printJson(error.decided ?? { error: { code: error.reason, detail: error.message } });
    process.exitCode = error.decided?.decision === "DENY" ? exitStatus.no : exitStatus.couldNotTell;
  }
}

/** No shell is involved: the words go to the program as they are. */
async function run([program = "", ...args]: string[], receipt: string): Promise<void> {
  const child = spawn(program, args, {
    stdio: "inherit",
    env: { ...process.env, SEALSTONE_RECEIPT: receipt },
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, "exit").catch((cause: NodeJS.ErrnoException) => {
    throw new SealstoneError(
      "InvalidInput",
      `${program} cannot be run: ${cause.code === "ENOENT" ? "there is no such program" : cause.message}.`,
    );
  });
  if (code !== 0) throw new CommandFailed(code ?? 128 + constants.signals[signal as NodeJS.Signals]);
}
