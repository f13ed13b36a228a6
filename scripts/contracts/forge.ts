import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../..");

/** The npm wrapper of a Foundry tool exits 0 when the tool fails, so this finds the tool itself. */
export function foundryBinary(tool: "forge" | "anvil"): string {
  const arch = process.arch === "x64" ? "amd64" : process.arch;
  const manifest = createRequire(import.meta.url).resolve(
    `@foundry-rs/${tool}-${process.platform}-${arch}/package.json`,
  );
  return path.join(path.dirname(manifest), "bin", tool);
}

/** Runs forge offline, and ends this process if it fails. */
export function forge(profile: "default" | "tests", ...args: string[]): void {
  const { status, error } = spawnSync(foundryBinary("forge"), args, {
    cwd: ROOT,
    stdio: "inherit",
    env: {
      ...process.env,
      FOUNDRY_PROFILE: profile,
      FOUNDRY_SOLC: writeSolcLauncher(),
      SOLC_NODE: process.execPath,
    },
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function writeSolcLauncher(): string {
  const launcher = path.join(ROOT, ".cache/forge/solc");
  const script =
    '#!/bin/sh\ncd "$(dirname "$0")/../.." && exec "$SOLC_NODE" --import tsx scripts/contracts/solc.ts "$@"\n';
  mkdirSync(path.dirname(launcher), { recursive: true });
  writeFileSync(launcher, script, { mode: 0o755 });
  return launcher;
}
