import { cpSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { manifest, root } from "../bootstrap/run.mjs";
import { bundleClient } from "./bundle.mjs";
import { noticesOf } from "./notices.mjs";
import { copyTypes } from "./types.mjs";

/** Fills a folder with the package `sealstone-client`. */
export async function assembleClient(folder) {
  rmSync(folder, { recursive: true, force: true });
  const { inputs, imports } = await bundleClient(folder);
  const imported = [...imports, ...copyTypes(folder)]
    .filter((name) => !isBuiltin(name))
    .map((name) => name.match(/^(?:@[^/]+\/)?[^/]+/)[0]);
  const unlisted = imported.find((name) => !(name in manifest.dependencies));
  if (unlisted)
    throw new Error(`The client imports ${unlisted}. Add it to the dependencies in package.json.`);
  const { viem, ...dependencies } = Object.fromEntries(
    Object.entries(manifest.dependencies).filter(([name]) => imported.includes(name)),
  );
  const { version, license, type, engines, bin, exports } = manifest;
  const client = {
    name: "sealstone-client",
    description: "Sealstone's SDK, verifier and command line, without the server.",
    ...{ version, license, type, engines, bin, exports, dependencies },
    // viem is for the type of the wallet that `certify` takes.
    peerDependencies: { ...manifest.peerDependencies, viem: `^${parseInt(viem)}` },
    peerDependenciesMeta: { ...manifest.peerDependenciesMeta, viem: { optional: true } },
  };
  writeFileSync(path.join(folder, "package.json"), JSON.stringify(client, null, 2));
  writeFileSync(path.join(folder, "THIRD-PARTY-NOTICES.txt"), noticesOf(inputs));
  for (const name of ["bin", "LICENSE"])
    cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
  cpSync(path.join(root, "docs/client.md"), path.join(folder, "README.md"));
}
