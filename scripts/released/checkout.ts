import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { projectRoot } from "./releases";

export function git(...args: string[]): string {
  return execFileSync("git", args, { cwd: projectRoot, encoding: "utf8" }).trim();
}

/** The folder of a built copy of this commit, with its own packages. It is built once, and kept. */
export function builtCheckout(commit: string): string {
  const kept = path.join(projectRoot, ".cache/released", commit);
  if (existsSync(kept)) return kept;

  // Inside this repository, Next.js would take the outer lock file for the project's.
  const scratch = mkdtempSync(path.join(tmpdir(), "sealstone-release-"));
  const [archive, source, draft] = [`${scratch}/source.tar`, `${scratch}/source`, `${kept}.draft`];
  try {
    console.error(`Building ${commit.slice(0, 7)}, which takes a few minutes…`);
    git("archive", "--prefix=source/", "--output", archive, commit);
    execFileSync("tar", ["-xf", archive], { cwd: scratch });
    execFileSync("npm", ["run", "--silent", "build"], { cwd: source, stdio: ["ignore", 2, 2] });
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(path.dirname(kept), { recursive: true });
    // A move between disks is a copy, which must not pass for a build if it is cut short.
    execFileSync("mv", [source, draft]);
    renameSync(draft, kept);
    return kept;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
