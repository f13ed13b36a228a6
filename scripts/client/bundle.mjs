import { readFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { root } from "../bootstrap/run.mjs";
import { cliOptions, libraries } from "../bootstrap/steps.mjs";

/**
 * All else is bundled, because viem alone installs more than the whole package may. These stay imports: tus
 * has one build for browsers and one for Node, HarfBuzz reads its WebAssembly from beside itself, and the
 * types need zod installed anyway.
 */
const external = ["harfbuzzjs", "tus-js-client", "zod"];

const SERVER_CODE = /^lib\/(local|server)\//;

const withoutServer = {
  name: "without-server",
  setup({ onLoad }) {
    onLoad({ filter: /\/lib\/cli\/[^/]+\.ts$/ }, ({ path: file }) =>
      /(?<!import type [^;]*)"@\/lib\/(local|server)\//.test(readFileSync(file, "utf8"))
        ? { contents: 'import "./needs-server";' }
        : undefined,
    );
  },
};

/** Builds the command and the SDK into a package's folder. Returns the files that went in, and what stays imported. */
export async function bundleClient(folder) {
  // This saves a third of the size. Names stay, so that a stack trace can be read.
  const minified = { minifyWhitespace: true, minifySyntax: true };
  const common = { absWorkingDir: root, external, metafile: true, logLevel: "warning", ...minified };
  const results = await Promise.all([
    build({
      ...cliOptions,
      ...common,
      outdir: path.join(folder, "dist/cli"),
      plugins: [withoutServer],
      alias: {
        ...cliOptions.alias,
        "@modelcontextprotocol/client/_shims": "./scripts/client/mcp-shims.mjs",
        "@modelcontextprotocol/server/_shims": "./scripts/client/mcp-shims.mjs",
      },
    }),
    build({
      ...common,
      entryPoints: libraries,
      // viem's WebSocket transport would bring this in, which runs only in Node. Nothing here uses either.
      // The trie library logs through `debug`, whose default build also needs Node.
      alias: { isows: "./scripts/client/nothing.mjs", debug: "debug/src/browser.js" },
      outdir: path.join(folder, "dist/sdk"),
      ...{ bundle: true, splitting: true, format: "esm", target: "es2022" },
      ...{ platform: "neutral", mainFields: ["module", "main"] },
    }),
  ]);
  const outputs = results.flatMap(({ metafile }) => Object.values(metafile.outputs));
  const inputs = outputs.flatMap((output) => Object.keys(output.inputs));
  const stray = inputs.find((file) => SERVER_CODE.test(file));
  if (stray) throw new Error(`The client would hold the server's ${stray}.`);
  // What bundled code still requires is Node's own, or optional.
  const imports = outputs
    .flatMap((output) => output.imports)
    .filter((it) => it.external && it.kind !== "require-call");
  return { inputs, imports: imports.map((it) => it.path) };
}
