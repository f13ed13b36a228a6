import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { manifest, root } from "../bootstrap/run.mjs";

const MAX_BYTES = 25_000_000;
const SERVER_COMMANDS = [
  ["start"],
  ["doctor"],
  ["oracle"],
  ["backup", "file"],
  ["restore", "file"],
  ["rebuild"],
];

/** Holds a folder in which only `sealstone-client` is installed against its limits, and against the checkout. */
export async function checkInstalledClient(cwd) {
  const bytes = 1024 * parseInt(execFileSync("du", ["-sk", "node_modules"], { cwd, encoding: "utf8" }));
  console.log(`The client takes ${(bytes / 1e6).toFixed(1)} MB on disk.`);
  assert.ok(bytes <= MAX_BYTES, `That is more than ${MAX_BYTES / 1e6} MB.`);
  const { packages } = JSON.parse(readFileSync(path.join(cwd, "package-lock.json"), "utf8"));
  assert.deepEqual(
    Object.keys(packages).filter((name) => packages[name].hasInstallScript),
    [],
  );

  const installed = path.join(cwd, "node_modules/sealstone-client");
  for (const { default: file } of Object.values(manifest.exports)) {
    const exportsIn = async (folder) => Object.keys(await import(pathToFileURL(path.join(folder, file))));
    assert.deepEqual(await exportsIn(installed), await exportsIn(root));
  }
  const { build } = await import("esbuild");
  const stdin = { contents: 'export * from "sealstone-client";', resolveDir: cwd };
  await build({ stdin, bundle: true, platform: "browser", write: false });

  const run = (folder, ...args) =>
    spawnSync("node", [path.join(folder, manifest.bin.sealstone), ...args], {
      cwd,
      encoding: "utf8",
      timeout: 60_000,
    });
  assert.equal(run(installed, "--help").stdout, run(root, "--help").stdout);
  // One command lists the other's tools, so both halves of the MCP SDK run as they were bundled.
  const serve = ["node", path.join(installed, manifest.bin.sealstone), "mcp", "serve"];
  assert.match(run(installed, "mcp", "suggest", "--", ...serve).stdout, /allowed +mcp\.verify/);
  for (const args of SERVER_COMMANDS) {
    const { status, stderr } = run(installed, ...args);
    assert.match(stderr, /^This command needs the server.*Install the package sealstone.*\n$/);
    assert.equal(status, 2);
  }
}

/** The wallet comes from the program's own viem, which is another copy than the client's. */
export function checkOwnWallet(cwd, env) {
  symlinkSync(path.join(root, "node_modules/viem"), path.join(cwd, "node_modules/viem"));
  const program = `import { createWalletClient, http } from "viem";
    import { foundry } from "viem/chains";
    import { certify, hashFile, publish, SealstoneClient } from "sealstone-client";
    const client = new SealstoneClient({ url: process.env.SEALSTONE_URL });
    const transport = http((await client.config()).rpcUrl);
    const account = (await createWalletClient({ transport }).getAddresses())[2];
    const wallet = createWalletClient({ account, chain: foundry, transport });
    const file = Buffer.from(crypto.randomUUID());
    const [id] = await certify(client, wallet, [{ hash: await hashFile(file), publish: true }]);
    await publish(client, { proofId: id, file });
    await client.waitForProof(id, ({ publication }) => publication.state === "verified");
    await certify(client, wallet, [{ hash: await hashFile("a") }], { to: (await client.config()).contracts.registry })
      .catch((error) => console.log(error.code));`;
  const options = { cwd, env, encoding: "utf8", timeout: 180_000 };
  assert.equal(execFileSync("node", ["--input-type=module", "-e", program], options), "Conflict\n");
}
