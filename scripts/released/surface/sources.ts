import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

/** The TypeScript under a folder, without its tests. */
export function sourcesUnder(folder: string): { file: string; text: string }[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /(?<!\.test)\.ts$/.test(name))
    .sort()
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, text: readFileSync(file, "utf8") }));
}
