// Turbopack imports each external package under a hashed name, through a link in .next/node_modules.
// A tarball can carry no links, so the build is made to use the packages' own names.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { manifest, root } from "./run.mjs";

const links = path.join(root, ".next/node_modules");
const realName = (alias) => alias.replace(/-[0-9a-f]{16}$/, "");

function aliases() {
  return readdirSync(links).flatMap((name) =>
    name.startsWith("@") ? readdirSync(path.join(links, name)).map((child) => `${name}/${child}`) : name,
  );
}

export function nameExternalsPlainly() {
  const server = path.join(root, ".next/server");
  const hashed = aliases();
  for (const name of readdirSync(server, { recursive: true }).filter((name) => name.endsWith(".js"))) {
    const file = path.join(server, name);
    const built = readFileSync(file, "utf8");
    const plain = hashed.reduce((code, alias) => code.replaceAll(`"${alias}`, `"${realName(alias)}`), built);
    if (plain !== built) writeFileSync(file, plain);
  }
}

/** An installed package has only its dependencies, where a checkout has the development ones too. */
export function requireDependencies() {
  const missing = aliases()
    .map(realName)
    .filter((name) => !(name in manifest.dependencies));
  if (missing.length > 0) throw new Error(`Add to the dependencies in package.json: ${missing.join(", ")}.`);
}
