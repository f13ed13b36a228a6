import { prepare } from "./bootstrap/prepare.mjs";
import { run } from "./bootstrap/run.mjs";

await prepare("all");

const failed = [];
for (const suite of ["contracts", "unit", "api", "integration", "browser"]) {
  try {
    run("npm", ["run", `test:${suite}`], { stdio: "inherit" });
  } catch {
    failed.push(suite);
  }
}
console.log(failed.length > 0 ? `Failed: ${failed.join(", ")} tests.` : "All tests passed.");
process.exitCode = failed.length > 0 ? 1 : 0;
