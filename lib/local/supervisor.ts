import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Child, type ChildSpec, spawnChild, STOP_TIMEOUT_MS } from "./child";
import { describeProcess, liveProcessIn, tryLock } from "./process-lock.mjs";
import { SettingError, StartError } from "./start-error";

const READY_TIMEOUT_MS = 180_000;

/** Owns a data folder and all that runs on it, and stops it all in the reverse of the starting order. */
export class Supervisor {
  readonly dataDir: string;
  interrupted = false;
  private readonly cleanups: (() => unknown)[] = [];
  private readonly ended = new AbortController();

  constructor(
    dataDir: string,
    readonly report: (line: string) => void = () => {},
  ) {
    this.dataDir = path.resolve(dataDir);
  }

  path(...names: string[]): string {
    return path.join(this.dataDir, ...names);
  }

  async claimDataDir(): Promise<void> {
    const lock = this.path("lock");
    let release;
    try {
      mkdirSync(this.path("pids"), { recursive: true });
      release = tryLock(lock);
    } catch (error) {
      throw new SettingError(
        `Cannot write to ${this.dataDir} (${(error as Error).message}). Set SEALSTONE_DATA_DIR to another folder.`,
      );
    }
    if (!release) {
      throw new StartError(
        `Sealstone is already running on ${this.dataDir}, as process ${liveProcessIn(lock)}. ` +
          "Stop it, or set SEALSTONE_DATA_DIR and PORT to run a second one.",
      );
    }
    this.onStop(release);
    await Promise.all(readdirSync(this.path("pids")).map((name) => stopOrphan(this.path("pids", name))));
  }

  onStop(cleanup: () => unknown): void {
    this.cleanups.push(cleanup);
  }

  /** Starts a process and waits until it is ready. If it dies, then or later, the stack ends. */
  async run(spec: ChildSpec, isReady: (child: Child) => boolean | Promise<boolean>): Promise<void> {
    this.ended.signal.throwIfAborted();
    const child = spawnChild(spec);
    const pidFile = this.path("pids", spec.name.toLowerCase().replaceAll(" ", "-"));
    this.onStop(() => child.stop().then(() => rmSync(pidFile, { force: true })));
    if (child.pid) writeFileSync(pidFile, describeProcess(child.pid));

    const lastWords = (): string => `\n${spec.lastWords?.(child) ?? child.recentOutput()}`.trimEnd();
    void child.exited.then((how) =>
      this.ended.abort(new StartError(`${spec.name} stopped unexpectedly (${how}).${lastWords()}`)),
    );

    const deadline = Date.now() + READY_TIMEOUT_MS;
    while (!(await isReady(child))) {
      this.ended.signal.throwIfAborted();
      if (Date.now() > deadline) throw new StartError(`${spec.name} did not become ready.${lastWords()}`);
      await sleep(50);
    }
  }

  interrupt(): void {
    if (this.ended.signal.aborted) return;
    this.interrupted = true;
    this.report("Stopping…");
    this.ended.abort();
  }

  /** Rejects with the cause, once a part dies or the user interrupts. */
  async untilEnded(): Promise<void> {
    const { signal } = this.ended;
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
    signal.throwIfAborted();
  }

  async stop(): Promise<void> {
    this.ended.abort();
    for (const cleanup of this.cleanups.splice(0).reverse()) {
      try {
        await cleanup();
      } catch (error) {
        this.report(`While stopping: ${(error as Error).message}`);
      }
    }
  }
}

async function stopOrphan(pidFile: string): Promise<void> {
  for (const signal of ["SIGINT", "SIGKILL"]) {
    const pid = liveProcessIn(pidFile);
    if (!pid) break;
    try {
      process.kill(pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
    const deadline = Date.now() + STOP_TIMEOUT_MS;
    while (liveProcessIn(pidFile) && Date.now() < deadline) await sleep(50);
  }
  rmSync(pidFile, { force: true });
}
