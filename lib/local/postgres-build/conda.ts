import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { tryLock } from "../process-lock.mjs";
import type { Supervisor } from "../supervisor";
import { type Build, buildIn, isRoot, pathFolders } from "./build";

const run = promisify(execFile);
const PATIENCE_MS = 300_000;

/** conda-forge's build, which is fetched once for all of a user's data folders. */
export async function condaBuild(supervisor: Supervisor, major: number): Promise<Build | undefined> {
  // The build has its own path written into it, and under root the user that runs it cannot enter root's home.
  const cache = process.env.XDG_CACHE_HOME || (isRoot ? "/var/cache" : path.join(homedir(), ".cache"));
  const prefix = path.resolve(cache, "sealstone", `postgres-${major}`);
  const micromamba = pathFolders()
    .map((folder) => path.join(folder, "micromamba"))
    .find(existsSync);
  if (!isWhole(prefix) && !micromamba) return undefined;

  const stopping = new AbortController();
  supervisor.untilEnded().catch(() => stopping.abort());
  try {
    if (!isWhole(prefix) && micromamba) {
      supervisor.report(`Fetching Postgres ${major} from conda-forge into ${prefix}…`);
      await install(micromamba, `postgresql=${major}`, prefix, stopping.signal);
    }
    const build = buildIn(path.join(prefix, "bin"));
    if (build?.major !== major) throw new Error(`what is in ${prefix} does not run`);
    return build;
  } catch (error) {
    stopping.signal.throwIfAborted();
    const { stderr, killed, message } = error as Error & { stderr?: string; killed?: boolean };
    const reason = killed ? "micromamba took too long" : stderr?.trim().split("\n").slice(-3).join("\n");
    supervisor.report(`conda-forge's Postgres cannot be used: ${reason || message}`);
    return undefined;
  }
}

const markOf = (prefix: string): string => path.join(prefix, ".whole");
const isWhole = (prefix: string): boolean => existsSync(markOf(prefix));

async function install(micromamba: string, spec: string, prefix: string, signal: AbortSignal): Promise<void> {
  await mkdir(path.dirname(prefix), { recursive: true });
  let release;
  while (!(release = tryLock(`${prefix}.lock`))) await sleep(250, undefined, { signal });
  try {
    if (isWhole(prefix)) return;
    await rm(prefix, { recursive: true, force: true });
    const options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
    await run(micromamba, ["create", ...options, "--prefix", prefix, spec], { signal, timeout: PATIENCE_MS });
    if (isRoot) await run("chmod", ["-R", "a+rX", path.dirname(prefix)]);
    await writeFile(markOf(prefix), "");
  } finally {
    release();
  }
}
