import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { foundryBinary } from "@/lib/local/chain/foundry";

export const ROOT = path.resolve(import.meta.dirname, "../..");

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
