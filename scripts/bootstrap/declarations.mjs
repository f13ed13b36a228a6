import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "./run.mjs";

const outDir = path.join(root, "dist/types");

/** Writes the .d.ts files of these sources, with imports that resolve outside this repository. */
export async function buildDeclarations(sources) {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    sources.map((source) => path.join(root, source)),
    {
      ...options,
      ...{ noEmit: false, incremental: false, declaration: true, emitDeclarationOnly: true },
      ...{ rootDir: root, outDir, types: ["node"] },
      // `npm run typecheck` does this.
      noCheck: true,
    },
  );
  rmSync(outDir, { recursive: true, force: true });
  const { diagnostics } = program.emit(undefined, (file, text) => {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, withPortableImports(file, text));
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

function withPortableImports(file, text) {
  const folder = path.dirname(file);
  return text.replace(/(?<=(?:from |import\(|import )")(?:@|\.\.?)\/[^"]+/g, (name) => {
    const target = name.startsWith("@/") ? path.join(outDir, name.slice(2)) : path.join(folder, name);
    return `./${path.relative(folder, target)}.js`;
  });
}
