// A built Sealstone of any release, used as its users do: by its command and its package's exports.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { probePort } from "@/lib/local/ports";
import type * as sdk from "@/lib/sdk";
import { readJson } from "./releases";

export type Env = Record<string, string>;
export type Sdk = typeof sdk;

export interface Site {
  url: string;
  config: sdk.PublicConfig;
  dataDir: string;
  stop: () => Promise<void>;
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

const binOf = (root: string): string => path.join(root, "bin/sealstone.mjs");

/** None of the developer's own settings, and nothing written to their home folder. */
function bareEnv(cwd: string, env: Env): NodeJS.ProcessEnv {
  return { PATH: process.env.PATH, HOME: cwd, NODE_ENV: "production", ...env };
}

export function runCommand(root: string, args: string[], cwd: string, env: Env = {}): Promise<Outcome> {
  return new Promise((resolve) => {
    const options = { cwd, env: bareEnv(cwd, env), timeout: 120_000 };
    const child = execFile(process.execPath, [binOf(root), ...args], options, (_error, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
  });
}

export async function outputOf(root: string, args: string[], cwd: string, env: Env = {}): Promise<string> {
  const { status, stdout, stderr } = await runCommand(root, args, cwd, env);
  if (status !== 0)
    throw new Error(`\`sealstone ${args.join(" ")}\` ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function importSdk(root: string): Promise<Sdk> {
  const { exports } = readJson<{ exports: { ".": { default: string } } }>(root, "package.json");
  return import(pathToFileURL(path.join(root, exports["."].default)).href);
}

export async function startSite(root: string, dataDir: string, env: Env = {}): Promise<Site> {
  const port = await probePort(0);
  const child = spawn(process.execPath, [binOf(root), "start"], {
    cwd: dataDir,
    env: bareEnv(dataDir, { PORT: String(port), SEALSTONE_DATA_DIR: dataDir, ...env }),
  });
  const kill = (): boolean => child.kill();
  process.once("exit", kill);
  const closed = once(child, "close").then(() => void process.off("exit", kill));

  let output = "";
  await new Promise<void>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output += text;
        if (text.includes("Sealstone is ready at")) resolve();
      });
    }
    closed.then(() => reject(new Error(`sealstone start ended before it was ready:\n${output}`)), reject);
  });

  const url = `http://127.0.0.1:${port}`;
  const config = (await (await fetch(`${url}/api/v1/config`)).json()) as sdk.PublicConfig;
  async function stop(): Promise<void> {
    kill();
    await closed;
  }
  return { url, config, dataDir, stop };
}
