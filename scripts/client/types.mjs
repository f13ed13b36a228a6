import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { manifest, root } from "../bootstrap/run.mjs";

/** Copies the declarations that the exports reach. Returns what they import from other packages. */
export function copyTypes(folder) {
  const files = new Set(Object.values(manifest.exports).map(({ types }) => path.normalize(types)));
  const imports = [];
  for (const file of files) {
    const text = readFileSync(path.join(root, file), "utf8");
    for (const [name] of text.matchAll(/(?<=(?:from |import\(|import )")[^"]+/g)) {
      if (name.startsWith(".")) files.add(path.join(path.dirname(file), name.replace(/\.js$/, ".d.ts")));
      else imports.push(name);
    }
    // Only a program that brings a wallet has viem installed, and the others must compile too.
    const lenient = text.replace(/^.*(?:from |import\()"viem\b/gm, "// @ts-ignore\n$&");
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), lenient);
  }
  return imports;
}
