// Runs the protocol's conformance suite on a server, and then through the gate, which must pass whatever that passes.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/lib/local/files";
import { withFolder, withStack } from "../../bench/measure";
import { newAgent } from "../../support/agents";
import { listeningGate, serveHttp, withSessions } from "../../support/mcp";
import { createScenarioServer } from "./server.mjs";

// Later versions need a newer Node.
const VERSION = "0.1.13";

function install() {
  const folder = path.join(packageRoot(), ".cache", `mcp-conformance-${VERSION}`);
  const suite = "@modelcontextprotocol/conformance";
  // npm writes this file last.
  if (!existsSync(path.join(folder, "node_modules/.package-lock.json")))
    execFileSync("npm", [
      "install",
      "--prefix",
      folder,
      "--ignore-scripts",
      "--no-audit",
      "--no-fund",
      `${suite}@${VERSION}`,
    ]);
  return path.join(folder, "node_modules", suite, "dist/index.js");
}

/** By scenario, its checks. */
function runSuite(url) {
  return withFolder(async (folder) => {
    const args = [install(), "server", "--url", url, "--suite", "all", "--output-dir", folder];
    await once(spawn(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] }), "close");
    const checksIn = (name) => JSON.parse(readFileSync(path.join(folder, name, "checks.json"), "utf8"));
    return new Map(
      readdirSync(folder).map((name) => [name.replace(/^server-|-\d{4}-\d\d-\d\dT.*$/g, ""), checksIn(name)]),
    );
  });
}

const having = (status, checks = []) => checks.filter((check) => check.status === status);

await withStack(async ({ url }) => {
  const { env } = await newAgent(url, { allow: [{ action: "mcp.*" }], callsPerMinute: 1_000 });
  const server = await serveHttp(withSessions(createScenarioServer));
  const direct = await runSuite(server.url);
  const ways = {
    "--upstream": ["--upstream", server.url],
    command: ["--", process.execPath, path.join(import.meta.dirname, "server.mjs")],
  };
  if (direct.size === 0) throw new Error("The suite ran no scenario.");
  for (const [way, args] of Object.entries(ways)) {
    const gate = await listeningGate(args, env);
    const gated = await runSuite(gate.url).finally(gate.stop);
    for (const [scenario, checks] of direct) {
      const own = gated.get(scenario);
      const passed = having("SUCCESS", own).map(({ id }) => id);
      const faults = [
        ...having("FAILURE", [...checks, ...(own ?? [])]),
        ...having("SUCCESS", checks).filter(({ id }) => !passed.includes(id)),
      ];
      if (!own || faults.length > 0) process.exitCode = 1;
      const counts = `${passed.length} checks pass with ${way}, and ${having("SUCCESS", checks).length} directly`;
      console.log(`${own && faults.length === 0 ? "same  " : "FAILED"}  ${scenario}: ${counts}`);
      for (const { id, errorMessage = "passes only directly" } of faults)
        console.log(`        ${id}: ${errorMessage}`);
    }
  }
  server.stop();
});
