import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseEnv } from "node:util";
import { createData, EthereumSigner } from "@dha-team/arbundles";
import { createPublicClient, createTestClient, http, parseEther, publicActions, walletActions } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import { rpcTransport } from "@/lib/chain/rpc";
import { createStandIn } from "@/lib/local/arweave/stand-in";
import { foundryBinary } from "@/lib/local/chain/foundry";
import { packageRoot } from "@/lib/local/files";
import { closeServer, listenOnLoopback, probePort } from "@/lib/local/ports";
import { findProblems } from "@/lib/server/site/preflight";
import { actor, randomHash, sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { onPath, startFaultyGateway } from "../support/faulty-gateway";
import { refusal, startRpcProxy } from "../support/rpc-proxy";
import { spawnStart, startStack } from "../support/stack";
import { profiles, startStrictProvider } from "../support/strict-provider";

// An anvil under another id stands for a public chain, and the stand-in behind a mask for Arweave.
const CHAIN_ID = 424242;
const RPC_KEY = "k3y0fTheRpcPr0v1der1234";
const patiently = { timeout: 60_000, interval: 100 };
const wallets = (count) =>
  Array.from({ length: count }, generatePrivateKey).map((key) => ({ key, ...privateKeyToAccount(key) }));
const [deployer, admin, siteOracle, loneOracle, liar, anchor] = wallets(6);

const cleanups = [];
let folder, rpcUrl, chain, proxy, standIn, gateway, deployed, otherDeployment, site;

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "sealstone-test-"));
  const port = await probePort(0);
  const anvil = spawn(
    foundryBinary("anvil"),
    ["--host", "127.0.0.1", "--port", `${port}`, "--chain-id", `${CHAIN_ID}`],
    {
      stdio: "ignore",
    },
  );
  cleanups.push(() => anvil.kill());
  rpcUrl = `http://127.0.0.1:${port}`;
  chain = createTestClient({ mode: "anvil", transport: http(rpcUrl), pollingInterval: 25 })
    .extend(publicActions)
    .extend(walletActions);
  await vi.waitFor(() => chain.getChainId(), patiently);
  for (const { address } of [deployer, admin, siteOracle, loneOracle, liar, anchor])
    await chain.setBalance({ address, value: parseEther("10") });
  await chain.mine({ blocks: 4 });

  const server = await createStandIn(path.join(folder, "arweave"));
  standIn = await listenOnLoopback(server);
  gateway = await startFaultyGateway(standIn);
  gateway.fault = onPath("/info", (response) => response.end('{"network":"arweave.N.1"}'));
  proxy = await startRpcProxy(rpcUrl);
  cleanups.push(() => closeServer(server), gateway.stop, proxy.close);
});

afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
  await rm(folder, { recursive: true, force: true });
});

const deploy = ({ key }, ...args) =>
  sealstone(["deploy", "--rpc", proxy.url, ...args], { env: { SEALSTONE_PRIVATE_KEY: key } });
const hasRole = (role, { address }) =>
  chain.readContract({
    address: deployed.REGISTRY_ADDRESS,
    abi: registryAbi,
    functionName: "hasRole",
    args: [role, address],
  });
const chainSettings = () => ({
  ...deployed,
  RPC_URL: `${proxy.url}/v2/${RPC_KEY}`,
  ARWEAVE_GATEWAY_URLS: gateway.url,
  ARWEAVE_CONFIRMATIONS: "1",
  POLL_INTERVAL_MS: "100",
  LOG_LEVEL: "debug",
});

test("deploy gives the deployer no role, leaves grants to the admin, and is safe to run again", async () => {
  const oracles = [siteOracle, loneOracle, liar].flatMap(({ address }) => ["--oracle", address]);
  const args = [
    "--admin",
    admin.address.toLowerCase(),
    ...oracles,
    "--anchor",
    anchor.address,
    "--threshold",
    "2",
  ];
  const first = JSON.parse((await deploy(deployer, ...args, "--json")).stdout);
  deployed = first.settings;
  expect(deployed).toMatchObject({ CHAIN_ID: `${CHAIN_ID}`, START_BLOCK: "5" });
  expect(first.pending).toHaveLength(5);
  for (const role of Object.values(roleIds)) expect(await hasRole(role, deployer)).toBe(false);

  const [{ to, data }] = first.pending;
  await chain.waitForTransactionReceipt({
    hash: await chain.sendTransaction({ account: admin, chain: null, to, data }),
  });
  expect(parseEnv((await deploy(admin, ...args)).stdout)).toEqual(deployed);
  expect(await hasRole(roleIds.oracle, loneOracle)).toBe(true);
  expect(await chain.getTransactionCount(admin)).toBe(5);

  proxy.intercept = ({ method }) => (method === "eth_getLogs" ? refusal("range too long") : undefined);
  const again = await deploy(admin, ...args, "--json");
  proxy.intercept = undefined;
  expect(JSON.parse(again.stdout)).toEqual({ ...first, pending: [] });
  expect(await chain.getTransactionCount(admin)).toBe(5);

  otherDeployment = parseEnv((await deploy(deployer, "--admin", admin.address, "--salt", "staging")).stdout);
  expect(otherDeployment.REGISTRY_ADDRESS).toMatch(/^0x/);
  expect(otherDeployment.REGISTRY_ADDRESS).not.toBe(deployed.REGISTRY_ADDRESS);
});

test.each(["Base", "OP Mainnet", "dRPC"])(
  "batches shrink until they pass, when refused as %s does",
  async (name) => {
    const strict = await startStrictProvider(rpcUrl, { batch: 3, refuseBatch: profiles[name].refuseBatch });
    cleanups.push(strict.stop);
    const client = createPublicClient({ transport: rpcTransport(strict.url, { batch: true }) });
    const balances = (node) =>
      Promise.all([deployer, admin, liar, anchor, ...wallets(8)].map((it) => node.getBalance(it)));
    for (const round of [1, 2])
      expect(await balances(client), `round ${round}`).toEqual(await balances(chain));
    expect(strict.refusals).toEqual(["batch"]);
  },
);

test("deploy refuses a well-known key, the wrong network and an empty wallet", async () => {
  const answers = await Promise.all([
    deploy({ key: anvilKey(0) }, "--admin", admin.address),
    deploy(deployer, "--admin", admin.address, "--network", "base"),
    deploy(wallets(1)[0], "--admin", admin.address, "--salt", "0x1"),
  ]);
  expect(answers).toMatchObject(
    [/one of anvil's accounts/, /Base is chain 8453.* 424242/, /has no ETH/].map((message) => ({
      status: 2,
      stderr: expect.stringMatching(message),
    })),
  );
});

test("a start lists every problem at once, and repeats no secret", async () => {
  const command = spawnStart({
    ...chainSettings(),
    PORT: `${await probePort(0)}`,
    SEALSTONE_DATA_DIR: folder,
    DATABASE_URL: `postgres://me:hunter2@127.0.0.1:${await probePort(0)}/db`,
    PUBLIC_RPC_URL: chainSettings().RPC_URL,
    BATCH_SECONDS: "soon",
    ROUTER_ADDRESS: otherDeployment.ROUTER_ADDRESS,
    ANCHOR_ADDRESS: deployed.ROUTER_ADDRESS,
    START_BLOCK: "6",
    ORACLE_PRIVATE_KEY: deployer.key,
    DELEGATE_PRIVATE_KEY: anvilKey(8),
    DEMO_PRIVATE_KEY: deployer.key,
    ARWEAVE_UPLOAD_URL: standIn,
  });
  expect(await command.exitCode).toBe(2);
  expect(command.output().match(/^- .*/gm)).toEqual(
    [
      /database at DATABASE_URL could not be prepared/,
      /BATCH_SECONDS: must be a whole number/,
      /PUBLIC_RPC_URL: seems to hold a key/,
      /DELEGATE_PRIVATE_KEY: is one of anvil's keys/,
      /DEMO_PRIVATE_KEY: .* only the local chain/,
      /ANCHOR_ADDRESS: .* is not Sealstone's anchor/,
      /ROUTER_ADDRESS: belongs to another registry/,
      /ORACLE_PRIVATE_KEY: .* lacks the oracle role/,
      /START_BLOCK: is after the deployment/,
      /ARWEAVE_UPLOAD_URL: .* is the stand-in/,
    ].map((problem) => expect.stringMatching(problem)),
  );
  expect(command.output()).not.toMatch(new RegExp(`hunter2|${RPC_KEY}|${deployer.key.slice(2)}`));
});

test("the wrong chain, a stranger's anchor and a chain without finality are each found", async () => {
  const sound = {
    ...chainSettings(),
    PUBLIC_URL: rpcUrl,
    PUBLIC_RPC_URL: rpcUrl,
    DATABASE_URL: "postgres://db",
  };
  const problemsWith = async (change) => (await findProblems({ ...sound, ...change })).join("\n");
  expect(await problemsWith({})).toBe("");
  expect(await problemsWith({ CHAIN_ID: "7" })).toMatch(/^RPC_URL: serves chain 424242/);
  const dead = `http://127.0.0.1:${await probePort(0)}`;
  expect(await problemsWith({ RPC_URL: `${dead}, ${rpcUrl}` })).toBe("");
  expect(await problemsWith({ RPC_URL: `${rpcUrl},nonsense` })).toMatch(/^RPC_URL: must be an http/);
  expect(await problemsWith({ PUBLIC_RPC_URL: `${rpcUrl}/,${dead}` })).toMatch(/must be one URL/);
  proxy.intercept = ({ method }) => (method === "eth_chainId" ? { result: "0x7" } : undefined);
  expect(await problemsWith({ RPC_URL: `${rpcUrl},${proxy.url}` })).toMatch(/endpoint 2 serves chain 7,/);
  proxy.intercept = undefined;
  expect(await problemsWith({ REGISTRY_ADDRESS: admin.address })).toMatch(/no contract at/);
  expect(await problemsWith({ ANCHOR_ADDRESS: otherDeployment.ANCHOR_ADDRESS })).toMatch(/another registry/);
  proxy.intercept = ({ params }) => (params?.[0] === "finalized" ? refusal("unknown block") : undefined);
  expect(await problemsWith({})).toMatch(/^FINALITY_BLOCKS: is needed/);
  expect(await problemsWith({ FINALITY_BLOCKS: "3" })).toBe("");
  proxy.intercept = undefined;
});

test("the RPC's key reaches no page and no log, even in an outage", async () => {
  site = await startStack({
    ...chainSettings(),
    PUBLIC_RPC_URL: rpcUrl,
    FINALITY_BLOCKS: "3",
    ORACLE_PRIVATE_KEY: siteOracle.key,
    ANCHOR_PRIVATE_KEY: anchor.key,
  });
  cleanups.push(site.stop);
  const { id } = await actor(site.config, 2).mint();
  const routes = ["/", "/admin", `/proof/${id}`, "/proof/99", `/issuer/${admin.address}`];
  routes.push(
    ...["health", "config", `verify/${randomHash()}`, `proofs/${id}/bundle`].map(
      (route) => `/api/v1/${route}`,
    ),
  );
  const read = () => Promise.all(routes.map(async (route) => (await fetch(site.url + route)).text()));

  const pages = await read();
  proxy.intercept = () => refusal(`The key ${RPC_KEY} is over its quota`);
  pages.push(...(await read()));
  await expect.poll(site.command().output, patiently).toContain("is over its quota");
  proxy.intercept = undefined;

  expect(pages.join()).toContain(deployed.ROUTER_ADDRESS);
  for (const secret of [
    RPC_KEY,
    siteOracle.key.slice(2),
    anchor.key.slice(2),
    new URL(site.databaseUrl).password,
  ]) {
    expect([...pages, site.command().output()].filter((text) => text.includes(secret))).toEqual([]);
  }
});

test("with FINALITY_BLOCKS, a proof is final only at that depth", async () => {
  const { id } = await actor(site.config, 2).mint();
  const get = async (route) => (await fetch(`${site.url}/api/v1/${route}`)).json();
  await chain.mine({ blocks: 2 });
  const head = await chain.getBlockNumber({ cacheTime: 0 });
  await expect.poll(async () => (await get("health")).indexer.detail, patiently).toContain(`block ${head}.`);
  expect(await get(`proofs/${id}`)).toMatchObject({ final: false });
  await chain.mine({ blocks: 1 });
  await expect.poll(() => get(`proofs/${id}`), patiently).toMatchObject({ final: true });
});

test("two of three oracles decide, one of them alone with its own key, whatever the third says", async () => {
  // This site has no delegate, so the holder submits the ids.
  const holder = actor({ ...site.config, delegate: deployer.address }, 2);
  const router = { address: deployed.ROUTER_ADDRESS, abi: routerAbi };
  const stored = randomBytes(1_000);
  const signer = new EthereumSigner(deployer.key.slice(2));
  const item = createData(stored, signer);
  await item.sign(signer);
  const { id: arweaveId } = await (
    await fetch(`${standIn}/v1/tx/ethereum`, { method: "POST", body: item.getRaw() })
  ).json();
  await expect
    .poll(async () => (await (await fetch(`${standIn}/v1/tx/${arweaveId}/status`)).json()).status, patiently)
    .toBe("FINALIZED");

  const forgedHash = randomHash();
  const [honest, forged] = await holder.mintMany(
    [sha256(stored), forgedHash].map((hash) => ({ hash, publish: true })),
  );
  for (const [{ id }, lie] of [
    [honest, randomHash()],
    [forged, forgedHash],
  ]) {
    await holder.router("verifyHashFileUrl", [[BigInt(id)], [arweaveId], [0], [0]]);
    const report = { ...router, functionName: "reportVerification", args: [BigInt(id), 1, lie] };
    await chain.waitForTransactionReceipt({
      hash: await chain.writeContract({ ...report, account: liar, chain: null }),
    });
  }
  const both = (read) => Promise.all([honest, forged].map(({ id }) => read(id)));
  const reported = (id) =>
    chain.readContract({ ...router, functionName: "hasReported", args: [BigInt(id), 1, siteOracle.address] });
  const state = async (id) =>
    (await (await fetch(`${site.url}/api/v1/proofs/${id}`)).json()).publication?.state;
  await expect.poll(() => both(reported), patiently).toEqual([true, true]);
  await expect.poll(() => both(state), patiently).toEqual(["pending", "pending"]);

  const oracle = spawn(process.execPath, [path.join(packageRoot(), "bin/sealstone.mjs"), "oracle"], {
    cwd: folder,
    env: {
      PATH: process.env.PATH,
      ...chainSettings(),
      ORACLE_PRIVATE_KEY: loneOracle.key,
      LOG_LEVEL: "error",
    },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(oracle, "close");
  cleanups.push(() => (oracle.kill(), closed));
  const [greeting] = await Promise.race([once(oracle.stdout, "data"), closed]);
  expect(String(greeting)).toBe(`The oracle is running as ${loneOracle.address}\n`);
  await expect.poll(() => both(state), patiently).toEqual(["verified", "failed"]);
  oracle.kill("SIGINT");
  expect(await closed).toEqual([0, null]);
});
