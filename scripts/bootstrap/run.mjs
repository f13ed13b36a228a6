import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import path from "node:path";

export const root = path.resolve(import.meta.dirname, "../..");
export const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

const env = {
  ...process.env,
  PATH: `${path.join(root, "node_modules/.bin")}${path.delimiter}${process.env.PATH}`,
  // These keep Next.js and Prisma from calling home.
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
};

/** Holds what the tools of the latest build printed. */
export const logFile = path.join(root, ".cache/build.log");

/** Runs a tool in the repository with its output in the log, and throws if it fails. */
export async function run(command, args, settings = {}) {
  const log = openSync(logFile, "a");
  const child = spawn(command, args, {
    cwd: root,
    stdio: ["ignore", log, log],
    env: { ...env, ...settings },
  });
  closeSync(log);
  const [status, signal] = await once(child, "exit");
  if (status !== 0) throw new Error(`\`${command} ${args.join(" ")}\` failed (${signal ?? status}).`);
}
