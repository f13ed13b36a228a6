import { spawn, type SpawnOptions } from "node:child_process";
import type { Writable } from "node:stream";

export interface ChildSpec extends Pick<SpawnOptions, "cwd" | "env" | "uid" | "gid"> {
  /** How messages call it. */
  name: string;
  command: string;
  args: string[];
  stopSignal: "INT" | "TERM";
  onOutput?: (text: string) => void;
  /** What to say after the news that it failed. By default, its recent output. */
  lastWords?: (child: Child) => string;
}

export interface Child {
  pid: number | undefined;
  /** Resolves with how it ended. */
  exited: Promise<string>;
  recentOutput: () => string;
  stop: () => Promise<void>;
}

export const STOP_TIMEOUT_MS = 15_000;
const KEPT_OUTPUT_CHARS = 4_000;

export function spawnChild({ command, args, stopSignal, onOutput, cwd, env, uid, gid }: ChildSpec): Child {
  // The subshell waits on a pipe from this process, so even `kill -9` of this process stops the child.
  const stopGroup = `kill -${stopSignal} $$; sleep ${STOP_TIMEOUT_MS / 1000}; kill -KILL 0`;
  const tethered = `(read _ <&3 || { ${stopGroup}; }) >/dev/null 2>&1 & exec "$@" 3<&-`;
  const child = spawn("/bin/sh", ["-c", tethered, "sh", command, ...args], {
    ...{ cwd, env, uid, gid },
    // Its own process group keeps Ctrl-C away from it, so that the parts stop in order.
    detached: true,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const tether = child.stdio[3] as Writable;
  tether.on("error", () => {});

  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT_CHARS);
      onOutput?.(text);
    });
  }

  const exited = new Promise<string>((resolve) => {
    child.once("error", (error) => resolve(error.message));
    child.once("exit", (code, signal) => {
      tether.end("\n");
      // Its last words may still be in the pipe.
      setTimeout(() => resolve(signal ?? `exit status ${code}`), 20);
    });
  });

  async function stop(): Promise<void> {
    child.kill(`SIG${stopSignal}`);
    const timer = setTimeout(() => child.kill("SIGKILL"), STOP_TIMEOUT_MS);
    await exited;
    clearTimeout(timer);
  }

  return { pid: child.pid, exited, recentOutput: () => output.trim(), stop };
}
