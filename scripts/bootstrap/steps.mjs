import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { buildDeclarations } from "./declarations.mjs";
import { nameExternalsPlainly } from "./externals.mjs";
import { install } from "./install.mjs";
import { manifest, root, run } from "./run.mjs";
import { buildVerifierPage } from "./verifier-page.mjs";

function filesUnder(name) {
  const stats = statSync(path.join(root, name), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [name] : [];
  return readdirSync(path.join(root, name)).flatMap((child) => filesUnder(`${name}/${child}`));
}

function hashOf(inputs, ignore) {
  const hash = createHash("sha256");
  for (const file of [...inputs, "package-lock.json"].flatMap(filesUnder).sort()) {
    if (/\.test\.tsx?$/.test(file) || ignore?.test(file)) continue;
    hash.update(`${file}\0`).update(readFileSync(path.join(root, file)));
  }
  return hash.digest("hex");
}

/** A step that is stale unless its output holds the hash of the inputs that it was built from. */
function hashedStep({ label, inputs, ignore, output, build }) {
  const stamp = path.join(root, output, ".inputs-hash");
  return {
    label,
    isStale: () => !existsSync(stamp) || readFileSync(stamp, "utf8") !== hashOf(inputs, ignore),
    async build() {
      const hash = hashOf(inputs, ignore);
      rmSync(stamp, { force: true });
      await build();
      mkdirSync(path.dirname(stamp), { recursive: true });
      writeFileSync(stamp, hash);
    },
  };
}

const prisma = hashedStep({
  label: "Generating the database client",
  inputs: ["prisma/schema.prisma"],
  output: "lib/server/platform/db/generated",
  // Prisma would download a schema engine, which `generate` never runs.
  build: () => run("prisma", ["generate", "--no-hints"], { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath }),
});

/** Each of the package's exports, `dist/sdk/NAME.js`, is built from `lib/sdk/NAME.ts`. */
export const libraries = Object.fromEntries(
  Object.values(manifest.exports)
    .map((entry) => path.basename(entry.default, ".js"))
    .map((name) => [name, `lib/sdk/${name}.ts`]),
);

export const cliOptions = {
  entryPoints: ["lib/cli/main.ts"],
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  alias: { fontkit: "./lib/core/print/no-fontkit.ts" },
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  logLevel: "warning",
};

const cli = hashedStep({
  label: "Building the command line",
  inputs: ["lib", "package.json", "scripts/bootstrap/steps.mjs"],
  output: "dist/cli",
  async build() {
    const { build } = await import("esbuild");
    rmSync(path.join(root, "dist/cli"), { recursive: true, force: true });
    await build({
      absWorkingDir: root,
      ...cliOptions,
      outdir: "dist/cli",
      // The rest is bundled, because viem's hundreds of files take most of a second to load one by one.
      external: [
        "@dha-team/arbundles",
        "@prisma/*",
        "@tus/*",
        "harfbuzzjs",
        "pg",
        "pg-boss",
        "pino",
        "tus-js-client",
      ],
    });
  },
});

const sdk = hashedStep({
  label: "Building the SDK",
  inputs: ["lib/sdk", "lib/chain", "lib/core", "package.json"],
  output: "dist/sdk",
  async build() {
    const { build } = await import("esbuild");
    rmSync(path.join(root, "dist/sdk"), { recursive: true, force: true });
    // Packages stay imports, so that a user's bundler picks their browser or Node builds.
    const portable = { format: "esm", platform: "neutral", target: "es2022", packages: "external" };
    await build({
      absWorkingDir: root,
      entryPoints: libraries,
      outdir: "dist/sdk",
      bundle: true,
      splitting: true,
      ...portable,
    });
  },
});

const verifier = hashedStep({
  label: "Building the standalone verifier",
  inputs: [
    "app/globals.css",
    "components",
    "lib/browser",
    "lib/chain",
    "lib/core",
    "scripts/bootstrap/verifier-page.mjs",
  ],
  output: "public",
  build: buildVerifierPage,
});

const web = hashedStep({
  label: "Building the web app, which takes a minute or two",
  inputs: [
    ...["app", "components", "lib", "instrumentation.ts", "proxy.ts"],
    ...["next.config.mjs", "postcss.config.mjs", "tsconfig.json", "scripts/bootstrap/externals.mjs"],
  ],
  ignore: /^lib\/(cli|local)\//,
  output: ".next",
  async build() {
    await run("next", ["build"], { NODE_ENV: "production" });
    nameExternalsPlainly();
  },
});

const types = hashedStep({
  label: "Writing the package's types",
  inputs: ["lib", "package.json", "scripts/bootstrap/declarations.mjs"],
  output: "dist/types",
  build: () => buildDeclarations(Object.values(libraries)),
});

/** What each target needs, in order. */
export const targets = {
  sources: [install, prisma],
  cli: [install, prisma, cli, sdk],
  all: [install, prisma, cli, sdk, verifier, web],
  client: [install, prisma, types],
  package: [install, prisma, cli, sdk, verifier, web, types],
};
