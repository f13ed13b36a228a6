import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spawnChild } from "@/lib/local/child";
import { packageRoot } from "@/lib/local/files";

function install() {
  const source = path.join(packageRoot(), "e2e/hardhat");
  const lock = createHash("sha256").update(readFileSync(path.join(source, "package-lock.json")));
  const folder = path.join(packageRoot(), ".cache", `hardhat-${lock.digest("hex").slice(0, 12)}`);
  cpSync(source, folder, { recursive: true });
  // npm writes this file last.
  if (!existsSync(path.join(folder, "node_modules/.package-lock.json")))
    execFileSync("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], {
      cwd: folder,
      stdio: "pipe",
    });
  return folder;
}

/** Hardhat 2's node on loopback, a second client beside anvil. It mines four blocks a second. */
export async function startHardhat() {
  const child = spawnChild({
    name: "Hardhat",
    command: process.execPath,
    args: ["node.mjs"],
    cwd: install(),
    env: { PATH: process.env.PATH, CI: "true" },
    stopSignal: "TERM",
  });
  for (;;) {
    const port = /Listening on (\d+)\./.exec(child.recentOutput())?.[1];
    if (port) return { url: `http://127.0.0.1:${port}`, stop: child.stop };
    if (await Promise.race([child.exited, sleep(50)])) throw new Error(child.recentOutput());
  }
}
