import { writeFileSync } from "node:fs";
import path from "node:path";
import { forge, ROOT } from "./forge";
import { generatedFiles } from "./generated-files";

function write(files: Record<string, string>): void {
  for (const [file, source] of Object.entries(files)) {
    writeFileSync(path.join(ROOT, file), source);
    console.log(`Wrote ${file}`);
  }
}

forge("default", "build");
write(generatedFiles());
// Imported only now, because it loads the files that were just written.
const { gasSnapshot } = await import("./gas");
write(await gasSnapshot());
