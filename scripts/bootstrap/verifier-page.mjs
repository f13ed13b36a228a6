import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "./run.mjs";

/** Writes public/verifier.html, with its script and styles inside. */
export async function buildVerifierPage() {
  const [script, styles] = await Promise.all([bundleScript(), compileStyles()]);
  const policy =
    "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; connect-src http: https:";
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Sealstone verifier</title>
<style>${styles}</style>
<div id="verifier"><noscript>This page needs JavaScript.</noscript></div>
<script>${script}</script>
</html>
`;
  mkdirSync(path.join(root, "public"), { recursive: true });
  writeFileSync(path.join(root, "public/verifier.html"), page);
}

async function bundleScript() {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["components/verify/standalone.tsx"],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    define: { "process.env.NODE_ENV": '"production"' },
    // The primitives can render Next.js links, which this page never does.
    alias: { "next/link": "./lib/browser/no-link.ts" },
    logLevel: "error",
  });
  return outputFiles[0].text.replaceAll("<!--", "\\x3C!--");
}

async function compileStyles() {
  const [{ default: postcss }, { default: tailwind }] = await Promise.all([
    import("postcss"),
    import("@tailwindcss/postcss"),
  ]);
  const from = path.join(root, "app/globals.css");
  return (await postcss([tailwind({ optimize: true })]).process(readFileSync(from, "utf8"), { from })).css;
}
