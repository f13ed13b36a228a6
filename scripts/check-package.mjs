// Usage: npm run check:package [-- tarball | git | client]
// Installs Sealstone into an empty folder, as a user would, and runs the main job there.
// The client does that job against this checkout's server. The install from git takes the last commit, and builds it from nothing.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { prepare } from "./bootstrap/prepare.mjs";
import { manifest, root } from "./bootstrap/run.mjs";
import { checkInstalledClient, checkOwnWallet } from "./client/check.mjs";

const scratch = mkdtempSync(path.join(tmpdir(), "sealstone-package-"));
const output = (command, args, options) =>
  execFileSync(command, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], ...options });

const sources = {
  tarball() {
    output("npm", ["pack", "--loglevel=error", "--pack-destination", scratch], { cwd: root });
    return path.join(scratch, `${manifest.name}-${manifest.version}.tgz`);
  },
  git: () => `git+${pathToFileURL(root)}`,
  client: () =>
    output("node", ["scripts/pack-client.mjs", "--pack-destination", scratch], { cwd: root }).trim(),
};

function install(source, cwd) {
  mkdirSync(cwd);
  // Without a package.json of its own, npm would look for a project in the folders above.
  writeFileSync(path.join(cwd, "package.json"), '{ "type": "module" }');
  output("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", source], {
    cwd,
  });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function withStack(cwd, [command, ...args], work) {
  const PORT = String(await freePort());
  const env = {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    SEALSTONE_HOME: path.join(cwd, "home"),
    PORT,
    LOG_LEVEL: "warn",
    SEALSTONE_URL: `http://127.0.0.1:${PORT}`,
  };
  // npx does not pass signals on, so it gets a process group that can be stopped as Ctrl-C would.
  const stack = spawn(command, [...args, "start"], {
    ...{ cwd, env, detached: true },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(stack, "close");
  const stop = () => stack.exitCode === null && process.kill(-stack.pid, "SIGINT");
  process.once("SIGINT", stop);
  try {
    const [line] = await Promise.race([once(stack.stdout, "data"), closed]);
    assert.match(String(line), /^Sealstone is ready at/);
    await work(env);
  } finally {
    stop();
    await closed;
  }
}

async function runMainJob(cwd, env, name) {
  const sealstone = (...args) =>
    JSON.parse(output("npx", ["--no", "sealstone", ...args, "--json"], { cwd, env, timeout: 180_000 }));
  async function download(route) {
    // The commands block this process, which would not notice that an idle connection was closed.
    const response = await fetch(new URL(route, env.SEALSTONE_URL), { headers: { connection: "close" } });
    assert.equal(response.status, 200, route);
    return Buffer.from(await response.arrayBuffer());
  }
  for (const name of ["deed.txt", "note.txt"]) writeFileSync(path.join(cwd, name), randomUUID());

  const [proof] = sealstone("certify", "deed.txt", "--publish", "--wait");
  assert.equal(proof.publication.state, "verified");
  assert.equal(sealstone("verify", "deed.txt").verdict, "verified");
  sealstone("stamp", "note.txt", "--wait");
  writeFileSync(path.join(cwd, "deed.pdf"), await download(`/api/v1/proofs/${proof.id}/certificate.pdf`));

  const { rpcUrl } = JSON.parse(await download("/api/v1/config"));
  assert.equal(sealstone("verify", "deed.txt", "--bundle", "deed.pdf", "--rpc", rpcUrl).verdict, "verified");
  const program = `import { readFileSync } from "node:fs";
    import { verifyBundle } from "${name}/verify";
    const bundle = readFileSync("note.txt.sealstone.json");
    console.log((await verifyBundle({ bundle, rpcUrl: process.argv[1] })).verdict);`;
  assert.equal(output("node", ["--input-type=module", "-e", program, rpcUrl], { cwd }), "verified\n");

  for (const page of ["/", "/verify", `/proof/${proof.id}`]) {
    const assets = String(await download(page)).match(/\/_next\/static\/[^"\\]+/g);
    for (const asset of new Set(assets)) await download(asset);
  }
  await download("/verifier.html");
}

function checkTypes(cwd, name, ...more) {
  const imports = Object.keys(manifest.exports).map(
    (entry, n) => `import * as entry${n} from "${path.join(name, entry)}";`,
  );
  // The last line compiles only if the verdict's type has survived, and has not become `any`.
  const program = `${imports.join("\n")}
    import type { BundleVerification } from "${name}/verify";
    export const isExact: number extends BundleVerification["verdict"] ? false : true = true;`;
  writeFileSync(path.join(cwd, "use.ts"), program);
  const options = ["--noEmit", "--strict", "--module", "nodenext", ...more];
  execFileSync(path.join(root, "node_modules/.bin/tsc"), [...options, "use.ts"], { cwd, stdio: "inherit" });
}

async function checkServer(cwd) {
  await withStack(cwd, ["npx", "--no", "sealstone"], (env) => runMainJob(cwd, env, "sealstone"));
  assert.ok(readdirSync(path.join(cwd, ".sealstone")).includes("postgres"));
  assert.ok(!existsSync(path.join(cwd, "node_modules/sealstone/.sealstone")));
  checkTypes(cwd, "sealstone", "--skipLibCheck");
}

async function checkClient(cwd) {
  await prepare("all");
  await checkInstalledClient(cwd);
  checkTypes(
    cwd,
    "sealstone-client",
    "--typeRoots",
    path.join(root, "node_modules/@types"),
    "--types",
    "node",
  );
  await withStack(cwd, ["node", path.join(root, manifest.bin.sealstone)], async (env) => {
    await runMainJob(cwd, env, "sealstone-client");
    checkOwnWallet(cwd, env);
  });
}

try {
  for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources)) {
    assert.ok(Object.hasOwn(sources, way), `Name one of: ${Object.keys(sources).join(", ")}.`);
    const cwd = path.join(scratch, way);
    install(sources[way](), cwd);
    await (way === "client" ? checkClient : checkServer)(cwd);
    console.log(`${way}: installs, and runs the main job.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
