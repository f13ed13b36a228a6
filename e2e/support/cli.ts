import { execFile } from "node:child_process";
import path from "node:path";
import { packageRoot } from "@/lib/local/files";

/** Runs the built `sealstone` command. */
export function sealstone(args: string[], { env = {}, cwd = undefined, input = "" } = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(
      process.execPath,
      [path.join(packageRoot(), "bin/sealstone.mjs"), ...args],
      { cwd, env: { PATH: process.env.PATH, ...env }, maxBuffer: 2 ** 28 },
      (_error, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}
