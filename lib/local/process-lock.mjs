// Plain JavaScript with no dependencies, because the bootstrap needs it before anything is installed.
import { spawnSync } from "node:child_process";
import { linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";

function startTimeOf(pid) {
  if (process.platform !== "linux") {
    return spawnSync("ps", ["-o", "lstart=", "-p", String(pid)], { encoding: "utf8" }).stdout?.trim();
  }
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    const isZombie = fields[0] === "Z";
    return isZombie ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

export function describeProcess(pid) {
  return JSON.stringify({ pid, startedAt: startTimeOf(pid) });
}

export function liveProcessIn(file) {
  try {
    const { pid, startedAt } = JSON.parse(readFileSync(file, "utf8"));
    return startedAt && startTimeOf(pid) === startedAt ? pid : undefined;
  } catch {
    return undefined;
  }
}

function createExclusively(file) {
  // A link appears with its content in place, so nobody reads a half-written lock.
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, describeProcess(process.pid));
  try {
    linkSync(draft, file);
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  } finally {
    rmSync(draft);
  }
}

export function tryLock(file) {
  if (createExclusively(file)) return () => rmSync(file, { force: true });
  if (liveProcessIn(file)) return undefined;

  // Two processes can find the same dead lock, and only one of them may clear it.
  const endTakeover = tryLock(`${file}.takeover`);
  if (!endTakeover) return undefined;
  try {
    if (!liveProcessIn(file)) rmSync(file, { force: true });
    return tryLock(file);
  } finally {
    endTakeover();
  }
}
