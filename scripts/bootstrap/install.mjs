import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { root, run } from "./run.mjs";

const packagesIn = (file) => JSON.parse(readFileSync(path.join(root, file), "utf8")).packages;

function isStale() {
  if (!existsSync(path.join(root, "node_modules/.package-lock.json"))) return true;
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).some(([name, wanted]) => {
    if (name === "") return false;
    // Optional packages are mostly binaries for other systems.
    if (!installed[name]) return !wanted.optional && !wanted.devOptional;
    return installed[name].version !== wanted.version;
  });
}

function build() {
  const command = existsSync(path.join(root, "node_modules")) ? ["install", "--no-save"] : ["ci"];
  // No package needs its install script, and Prisma's downloads from outside the registry.
  return run("npm", [
    ...command,
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--loglevel=error",
  ]);
}

export const install = { label: "Installing packages", isStale, build };
