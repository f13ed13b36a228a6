import { writeFileSync } from "node:fs";
import path from "node:path";
import { forge, ROOT } from "./forge";
import { generatedFiles } from "./generated-files";

forge("build", "--skip", "test");
for (const [file, source] of Object.entries(generatedFiles())) {
  writeFileSync(path.join(ROOT, file), source);
  console.log(`Wrote ${file}`);
}
