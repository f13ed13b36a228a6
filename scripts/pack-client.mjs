// Usage: npm run pack:client [-- --pack-destination FOLDER]
// Writes sealstone-client-VERSION.tgz, and prints its path.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { prepare } from "./bootstrap/prepare.mjs";
import { root } from "./bootstrap/run.mjs";

const { values } = parseArgs({ options: { "pack-destination": { type: "string", default: "." } } });
await prepare("client");
// It needs esbuild, which a fresh clone has only now.
const { assembleClient } = await import("./client/assemble.mjs");

const folder = path.join(root, ".cache/client");
const destination = path.resolve(values["pack-destination"]);
await assembleClient(folder);
mkdirSync(destination, { recursive: true });
const args = ["pack", "--loglevel=error", "--pack-destination", destination];
console.log(path.join(destination, execFileSync("npm", args, { cwd: folder, encoding: "utf8" }).trim()));
