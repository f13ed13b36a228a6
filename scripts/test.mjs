import { spawn } from "node:child_process";
import { once } from "node:events";
import { prepare } from "./bootstrap/prepare.mjs";
import { root } from "./bootstrap/run.mjs";

/** Suites spend much of their time waiting for a chain or a job, so more run at once than two cores suggest. */
const LANES = [["integration"], ["browser"], ["unit", "api", "contracts"]];

await prepare("all");

const failed = [];

/** Its output is printed in one piece when it ends. */
async function runSuite(suite) {
  console.log(`Running the ${suite} tests…`);
  const startedAt = Date.now();
  const child = spawn("npm", ["run", "--silent", `test:${suite}`], {
    cwd: root,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => output.push(chunk));
  const [status] = await once(child, "close");
  if (status !== 0) failed.push(suite);
  const seconds = Math.round((Date.now() - startedAt) / 1000);
  console.log(
    `${Buffer.concat(output)}\nThe ${suite} tests ${status === 0 ? "passed" : "FAILED"} in ${seconds} s.\n`,
  );
}

await Promise.all(
  LANES.map(async (suites) => {
    for (const suite of suites) await runSuite(suite);
  }),
);
console.log(failed.length > 0 ? `Failed: ${failed.join(", ")} tests.` : "All tests passed.");
process.exitCode = failed.length > 0 ? 1 : 0;
