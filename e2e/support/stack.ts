import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { rm } from "node:fs/promises";
import path from "node:path";
import { packageRoot } from "@/lib/local/files";
import { probePort } from "@/lib/local/ports";
import { embeddedDatabaseUrl } from "@/lib/local/postgres";
import { startDnsServer } from "./dns-server";
import { newDataDir } from "./template";

type Env = Record<string, string>;

export interface StartCommand {
  child: ChildProcess;
  output: () => string;
  ready: Promise<void>;
  exitCode: Promise<number | null>;
}

/** Runs the built `sealstone start`, with none of the developer's own settings. */
export function spawnStart(env: Env, options: SpawnOptions = {}): StartCommand {
  const child = spawn(process.execPath, [path.join(packageRoot(), "bin/sealstone.mjs"), "start"], {
    cwd: env.SEALSTONE_DATA_DIR,
    env: { PATH: process.env.PATH, POSTGRES_BIN: process.env.POSTGRES_BIN, NODE_ENV: "production", ...env },
    stdio: ["ignore", "pipe", "pipe"],
    ...options,
  });
  let output = "";
  const kill = () => child.kill();
  process.once("exit", kill);
  const exitCode = new Promise<number | null>((resolve) => child.once("close", resolve));
  void exitCode.then(() => process.off("exit", kill));
  const ready = new Promise<void>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => {
        output += text;
        if (process.env.SEALSTONE_TEST_LOGS) process.stderr.write(text);
        if (text.includes("Sealstone is ready at")) resolve();
      });
    }
    void exitCode.then(() => reject(new Error(`sealstone start ended before it was ready:\n${output}`)));
  });
  ready.catch(() => {});
  return { child, output: () => output, ready, exitCode };
}

/** Starts a whole stack on a free port and in a temporary folder. Run `npm run build` first. */
export async function startStack(env: Env = {}, options: SpawnOptions = {}) {
  const dataDir = env.SEALSTONE_DATA_DIR ?? (await newDataDir());
  const dns = await startDnsServer();
  const settings = {
    PORT: String(await probePort(0)),
    DNS_SERVERS: dns.address,
    SEALSTONE_DATA_DIR: dataDir,
    ...env,
  };
  const url = `http://127.0.0.1:${settings.PORT}`;
  let command = spawnStart(settings, options);

  async function end(signal: NodeJS.Signals) {
    command.child.kill(signal);
    await command.exitCode;
  }

  async function stop() {
    await end("SIGTERM");
    await dns.stop();
    await rm(dataDir, { recursive: true, force: true });
  }

  /** Ends the stack with a signal, and starts it again on the same port and folder. */
  async function restart(signal: NodeJS.Signals = "SIGINT", changes: Env = {}) {
    await end(signal);
    command = spawnStart(Object.assign(settings, changes), options);
    await command.ready;
  }

  try {
    await command.ready;
    const databaseUrl = env.DATABASE_URL ?? (await embeddedDatabaseUrl(dataDir));
    const config = await (await fetch(`${url}/api/v1/config`)).json();
    return { url, config, dataDir, databaseUrl, stop, restart, command: () => command };
  } catch (error) {
    await stop();
    throw error;
  }
}

export type Stack = Awaited<ReturnType<typeof startStack>>;
