import { chmodSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { packageRoot } from "@/lib/local/files";
import { StartError } from "@/lib/local/start-error";

/** The npm wrapper of a Foundry tool hides its failures and orphans it, so this finds the binary itself. */
export function foundryBinary(tool: "anvil" | "forge"): string {
  const name = `@foundry-rs/${tool}-${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  let binary;
  try {
    binary = createRequire(path.join(packageRoot(), "package.json")).resolve(`${name}/bin/${tool}`);
  } catch {
    throw new StartError(
      `${name} is not installed.${tool === "anvil" ? " Set RPC_URL to a chain of your own." : ""}`,
    );
  }
  if (!(statSync(binary).mode & 0o100)) chmodSync(binary, 0o755);
  return binary;
}
