import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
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

/** Runs a tool in the repository, and throws if it fails. */
export function run(command, args, options = {}) {
  const { status, signal, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
    ...options,
    env: { ...env, ...options.env },
  });
  if (status === 0) return;
  throw new Error(`\`${command} ${args.join(" ")}\` failed (${error?.message ?? signal ?? status}).`);
}
