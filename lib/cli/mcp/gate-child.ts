import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import type { Readable } from "node:stream";
import { SealstoneError } from "@/lib/core/errors";
import { report } from "../output";
import { type LineSink, linesOf, sinkOf, TOO_LARGE } from "./gate-lines";
import type { Upstream } from "./gate-relay";
import { withoutSecrets } from "./named-server";

/** The official client kills the gate two seconds after its signal, and outcomes must be logged by then. */
const KILL_MS = 1_500;
const HAS_GROUPS = process.platform !== "win32";

/** A server on standard input and output. It gets a process group, since `npx` and its like pass on no signals. */
export function openChild([program = "", ...args]: string[], onLine: LineSink): Upstream {
  const env = withoutSecrets(process.env);
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"], env, detached: HAS_GROUPS });
  const watchdog = HAS_GROUPS && child.pid ? killWhenOrphaned(child.pid) : undefined;
  child.stdin.on("error", () => {});
  let isGone = false;

  function signalAll(signal: NodeJS.Signals): void {
    try {
      if (!isGone && child.pid) process.kill(HAS_GROUPS ? -child.pid : child.pid, signal);
    } catch {
      // They have all ended.
    }
  }

  function stop(signal: NodeJS.Signals): void {
    signalAll(signal);
    setTimeout(() => signalAll("SIGKILL"), KILL_MS).unref();
  }

  async function run(): Promise<number> {
    const reading = relayOutput(child.stdout, onLine);
    const [code, signal] = await once(child, "exit").catch((cause: NodeJS.ErrnoException) => {
      const why = cause.code === "ENOENT" ? "there is no such program" : cause.message;
      throw new SealstoneError("InvalidInput", `${program} cannot be run: ${why}.`);
    });
    stop("SIGTERM");
    // A process that has left the group could keep the output open for ever.
    const idle = setInterval(() => process.stdout.writableNeedDrain || child.stdout.destroy(), 2 * KILL_MS);
    await reading;
    clearInterval(idle);
    signalAll("SIGKILL");
    isGone = true;
    watchdog?.kill("SIGKILL");
    return code ?? 128 + constants.signals[signal as NodeJS.Signals];
  }

  return { send: sinkOf(child.stdin), end: () => void child.stdin.end(), stop, ended: run() };
}

async function relayOutput(output: Readable, onLine: LineSink): Promise<void> {
  try {
    for await (const line of linesOf(output))
      if (line) await onLine(line);
      else report(`A message from the server was dropped: it ${TOO_LARGE}`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  }
}

/** A gate that is killed can do nothing more, but its end of this pipe closes. */
function killWhenOrphaned(group: number): ChildProcess {
  const script = 'read _; kill -s TERM -- "-$1" && sleep 2 && kill -s KILL -- "-$1"';
  return spawn("/bin/sh", ["-c", script, "sh", `${group}`], {
    stdio: ["pipe", "ignore", "ignore"],
    env: withoutSecrets(process.env),
    detached: true,
  }).on("error", () => {});
}
