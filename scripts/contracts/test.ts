import { readFileSync } from "node:fs";
import path from "node:path";
import { forge, ROOT } from "./forge";
import { gasSnapshot } from "./gas";
import { generatedFiles } from "./generated-files";

function requireCurrent(files: Record<string, string>): void {
  const stale = Object.keys(files).filter(
    (file) => readFileSync(path.join(ROOT, file), "utf8") !== files[file],
  );
  if (stale.length === 0) return;
  console.error(`Out of date: ${stale.join(", ")}. Run \`npm run contracts\` and commit the result.`);
  process.exit(1);
}

forge("default", "build");
forge("tests", "test", ...process.argv.slice(2));
requireCurrent(generatedFiles());
requireCurrent(await gasSnapshot());
console.log("The generated files are current, and gas matches its snapshot and limits.");
