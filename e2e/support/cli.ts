import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { packageRoot } from "@/lib/local/files";

/** Runs the built `sealstone` command. Its journal lasts for this one run, unless `env` names a SEALSTONE_HOME. */
export function sealstone(args: string[], { env = {}, cwd = undefined, input = "" } = {}) {
  const home = mkdtempSync(path.join(tmpdir(), "sealstone-home-"));
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(
      process.execPath,
      [path.join(packageRoot(), "bin/sealstone.mjs"), ...args],
      { cwd, env: { PATH: process.env.PATH, SEALSTONE_HOME: home, ...env }, maxBuffer: 2 ** 28 },
      (_error, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  }).finally(() => rmSync(home, { recursive: true }));
}
