import { writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { toHex } from "viem";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { probePort } from "@/lib/local/ports";
import { verifyBundle } from "@/lib/sdk/verify";
import { actor, sha256 } from "../support/actor";
import {
  choose,
  connect,
  mintedId,
  open,
  press,
  signInOn,
  test,
  timeline,
  verdict,
} from "../support/browser-test";
import { sealstone } from "../support/cli";
import { startHardhat } from "../support/hardhat";
import { pdfFile, textFile } from "../support/sample-files";
import { startStack } from "../support/stack";
import { profiles, startStrictProvider } from "../support/strict-provider";

// One site on Hardhat's node, behind a provider whose profile changes, with a second endpoint to fall back on.
const KEY = "k3y0fTheRpcPr0v1der1234";
let hardhat, provider, spare, stack, deployed;

const port = await probePort(0);
test.use({ baseURL: `http://127.0.0.1:${port}` });

test.beforeAll(async () => {
  test.setTimeout(300_000);
  hardhat = await startHardhat();
  provider = await startStrictProvider(hardhat.url, profiles["OP Mainnet"]);
  spare = await startStrictProvider(hardhat.url, { down: true });
  const node = { chainId: 31337, chainName: "Hardhat", currency: "ETH", rpcUrl: hardhat.url, contracts: {} };
  const [admin, oracle, anchor] = [0, 5, 6].map((index) => actor(node, index));
  const urls = `${provider.url}/v2/${KEY},${spare.url}/v2/${KEY}`;
  const roles = ["--admin", admin.address, "--oracle", oracle.address, "--anchor", anchor.address];
  const env = { RPC_URL: urls, SEALSTONE_PRIVATE_KEY: anvilKey(0) };
  const { status, stdout, stderr } = await sealstone(["deploy", ...roles, "--json"], { env });
  expect(status, stderr).toBe(0);
  deployed = JSON.parse(stdout);
  stack = await startStack({
    ...deployed.settings,
    PORT: `${port}`,
    RPC_URL: urls,
    PUBLIC_RPC_URL: `${provider.url}/browser`,
    POLL_INTERVAL_MS: "500",
    ORACLE_PRIVATE_KEY: anvilKey(5),
    ANCHOR_PRIVATE_KEY: anvilKey(6),
  });
});
test.afterAll(async () => {
  for (const part of [stack, provider, spare, hardhat]) await part?.stop();
});
test.beforeEach(({ wallet }) => {
  // A wallet brings a node of its own.
  Object.assign(wallet, { rpcUrl: hardhat.url });
  provider.refusals.length = 0;
});

const holder = () => actor({ ...stack.config, rpcUrl: hardhat.url }, 2);
const bundleOf = async (id) => (await fetch(`${stack.url}/api/v1/proofs/${id}/bundle`)).text();

const mineAtOnce = (blocks) =>
  fetch(hardhat.url, {
    method: "POST",
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "hardhat_mine", params: [toHex(blocks), "0x0"] }),
  });

const expectedRefusals = {
  Base: ["rate", "range"],
  "OP Mainnet": ["lag"],
  dRPC: ["batch", "range"],
  "a free plan on pruned nodes": ["rate", "range"],
  // No range: the indexer has learned a smaller one by now, and falling behind could take it past the pruned logs.
  "every limit at once": ["batch", "rate", "lag"],
};
const tried = {
  ...profiles,
  "every limit at once": Object.assign(
    {},
    profiles["a free plan on pruned nodes"],
    profiles["OP Mainnet"],
    profiles.dRPC,
  ),
};

for (const [name, profile] of Object.entries(tried)) {
  test(`the main job, the pages and the verifier pass behind ${name}`, async ({ page }) => {
    provider.profile = { ...profile, limitsOnce: true };
    // The indexer meets a cap on ranges only if it falls that far behind.
    if (expectedRefusals[name].includes("range")) await mineAtOnce(profile.logRange + 10);
    const known = textFile("known.txt");
    await holder().mint({ hash: sha256(known.buffer) });
    await open(page, "/");
    await choose(page, [...Array.from({ length: 80 }, (_, at) => textFile(`${at}.txt`)), known]);
    await expect(page.getByRole("main")).toContainText("Already certified: 1 of 81");
    await expect(page.getByText("Looking for earlier proofs")).toBeHidden();

    const pdf = pdfFile();
    await open(page, "/");
    await choose(page, pdf);
    await page.getByLabel("Publish the file").check();
    await connect(page);
    await press(page, "Certify and pay");
    await expect(timeline(page)).toContainText("Verified: done", { timeout: 60_000 });
    const id = await mintedId(page);
    await open(page, `/proof/${id}`);
    await choose(page, pdf);
    await expect(verdict(page)).toHaveAttribute("data-verdict", "verified");

    const bundle = await bundleOf(id);
    const [file, bundleFile] = ["file.pdf", "bundle.json"].map((it) => test.info().outputPath(it));
    writeFileSync(file, pdf.buffer);
    writeFileSync(bundleFile, bundle);
    const [rpcUrl, trust] = [`${provider.url}/verifier`, deployed.contracts.registry];
    const command = sealstone(["verify", file, "--bundle", bundleFile, "--rpc", rpcUrl, "--trust", trust]);
    const library = verifyBundle({ bundle, hash: sha256(pdf.buffer), rpcUrl, trust: [trust] });
    await page.goto("/verifier.html");
    await page.getByLabel("RPC URL").fill(rpcUrl);
    await page.keyboard.press("Enter");
    await choose(page, bundleFile);
    await expect(verdict(page)).toHaveAttribute("data-verdict", "stands");
    await choose(page, pdf);
    await expect(verdict(page)).toHaveAttribute("data-verdict", "verified");
    expect(await library).toMatchObject({ verdict: "verified" });
    expect(await command).toMatchObject({ status: 0 });
    expect([...new Set(provider.refusals)]).toEqual(expect.arrayContaining(expectedRefusals[name]));
  });
}

test("no node that lags makes the verifier deny a proof, and old logs are looked for at the next endpoint", async () => {
  provider.profile = {};
  const { id, hash } = await holder().mint();
  // With its receipt, a bundle would need no logs.
  const bundle = { ...JSON.parse(await bundleOf(id)), inclusion: undefined };
  const ask = async (rpcUrl) => (await verifyBundle({ bundle, hash, rpcUrl })).verdict;
  provider.profile = profiles["OP Mainnet"];
  expect(await Promise.all([0, 1, 2].map(() => ask(provider.url)))).not.toContain("mismatch");
  await holder().registry("revokeProof", [BigInt(id), ""]);
  provider.profile = { logBlocks: 0, stateBlocks: 32 };
  expect(await ask(provider.url)).toBe("unknown");
  expect(await ask(`${provider.url}, ${hardhat.url}`)).toBe("revoked");
});

test("a link to /verify lets the user name any endpoint, and a link away from it ends that", async ({
  page,
}) => {
  spare.profile = {};
  // The browser logs what a policy blocks, so the policy is read and not provoked.
  const policyAfter = async (link) => {
    const loaded = page.waitForResponse((response) => response.request().isNavigationRequest());
    await page.getByRole("banner").getByRole("link", { name: link }).click();
    const { "content-security-policy": policy } = (await loaded).headers();
    await page.waitForLoadState("networkidle");
    return /connect-src[^;]*/.exec(policy)[0].split(" ");
  };
  await open(page, "/");
  expect(await policyAfter("Verify")).toContain("http:");
  expect(
    await page.evaluate(
      (url) => fetch(url, { method: "POST", body: '{"id":1,"method":"eth_chainId"}' }).then(({ ok }) => ok),
      spare.url,
    ),
  ).toBe(true);
  expect(await policyAfter("Certify")).not.toContain("http:");
});

test("an open page shows a mint although its stream met a 502 and the first endpoint is down", async ({
  page,
}) => {
  provider.profile = spare.profile = {};
  await signInOn(page, "/account");
  let refused = 0;
  await page.route("**/api/v1/events", (route) =>
    refused++ ? route.continue() : route.fulfill({ status: 502 }),
  );
  const streaming = page.waitForResponse((response) => response.url().endsWith("/events") && response.ok());
  await open(page, "/proofs");
  await streaming;

  provider.profile = { down: true };
  await holder().mint({ title: "Minted in an outage" });
  // The list would ask again by itself after 15 seconds.
  await expect(page.getByText("Minted in an outage")).toBeVisible({ timeout: 8_000 });
  expect(provider.refusals).toContain("down");
  expect((await page.request.get("/api/v1/health")).status()).toBe(200);
  expect((await page.content()) + JSON.stringify(stack.config) + stack.command().output()).not.toContain(KEY);
});
