import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { verifyBundle } from "sealstone/verify";
import { concat, encodeAbiParameters, keccak256, numberToHex, parseAbiParameters, zeroAddress } from "viem";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { deployContracts } from "@/lib/chain/deploy";
import { anchorAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import { publicConfigSchema } from "@/lib/core/site/public-config";
import { actor, randomHash, sha256 } from "../support/actor";
import { newAgent, reviewAs } from "../support/agents";
import { sealstone } from "../support/cli";
import { startParts } from "../support/parts";
import { refusal, startRpcProxy } from "../support/rpc-proxy";
import { caller } from "../support/session";
import { startStack } from "../support/stack";

const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-evidence-"));
const save = (name, bytes) => writeFileSync(path.join(cwd, name), bytes);
const load = (name) => readFileSync(path.join(cwd, name));
const MINUTES = "Intro\n<hash-start>\nResolved: yes.\n</hash-end>\nSigned\n";

let chain, config, rpcUrl, alice, stranger, stamps, stamp, token, quotaAnswers;

// The chain runs apart, so that it outlives the server and its database.
beforeAll(async () => {
  chain = await startParts();
  rpcUrl = chain.settings.PUBLIC_RPC_URL;
  const site = await startStack({ RPC_URL: rpcUrl, ANONYMOUS_STAMPS_PER_DAY: "5", AUDIT_SECONDS: "3600" });
  try {
    config = publicConfigSchema.parse(site.config);
    [alice, stranger] = [actor(config, 2), actor(config, 3)];
    const files = {
      "a.txt": "one\ntwo\n",
      "b.txt": "b",
      "c.txt": "c",
      "minutes.md": MINUTES,
      "deed.txt": "deed",
    };
    Object.entries(files).forEach(([name, text]) => save(name, text));
    save("a.txt.sealstone.json", "an earlier bundle");
    const run = (...args) => sealstone(["stamp", ...args, "--wait", "--json", "--url", site.url], { cwd });
    const [plain] = await Promise.all([run("a.txt", "b.txt", "c.txt"), run("minutes.md", "--marked")]);
    stamps = JSON.parse(plain.stdout);
    stamp = JSON.parse(load("a.txt.sealstone.json"));

    const { id } = await alice.mint({ hash: sha256("deed"), title: "Договор Σύμβαση" });
    await alice.mint();
    const download = async (name) =>
      Buffer.from(await (await fetch(`${site.url}/api/v1/proofs/${id}/${name}`)).arrayBuffer());
    token = JSON.parse(await download("bundle"));
    save("deed.pdf", await download("certificate.pdf"));

    // The timer is an hour away, so only the approval can get this log anchored.
    const agent = await newAgent(site.url, {
      allow: [{ action: "*" }],
      approvals: [{ action: "deploy", reviewers: [alice.address] }],
    });
    await reviewAs(site.url, alice.account, await agent.ask({ action: "deploy" }));
    const anchored = async () => (await agent.call("GET", "/audit/export?anchored=true")).body;
    await vi.waitUntil(async () => (await anchored()).includes("APPROVED"), {
      timeout: 60_000,
      interval: 500,
    });
    save("audit.jsonl", (await sealstone(["audit", "export"], { env: agent.env })).stdout);

    const post = (count, headers) =>
      caller(site.url)("POST", "/stamps", { hashes: Array(count).fill(randomHash()) }, headers);
    quotaAnswers = [await post(2), await post(1), await post(1, { "x-forwarded-for": "203.0.113.9" })];
  } finally {
    await site.stop();
  }
});
afterAll(async () => {
  await chain.stop();
  rmSync(cwd, { recursive: true });
});

const verify = (file, bundle, ...more) =>
  sealstone(["verify", file, "--bundle", bundle, "--rpc", rpcUrl, ...more], { cwd });
const check = (bundle, more = {}) =>
  verifyBundle({ bundle, hash: bundle.hash, rpcUrl, trust: [config.contracts.router], ...more });
const results = ({ checks }) => checks.map(({ result }) => result).join(" ");

test("an anonymous caller's quota holds, whatever address it claims", () => {
  expect(quotaAnswers.map(({ status }) => status)).toEqual([429, 202, 429]);
  expect(Number(quotaAnswers[2].headers.get("retry-after"))).toBeGreaterThan(80_000);
});

describe("with the server and its database gone", () => {
  test("an exported audit log verifies, also as PowerShell saves it", async () => {
    const input = Buffer.from(`\uFEFF${load("audit.jsonl").toString().replaceAll("\n", "\r\n")}`, "utf16le");
    const printed = await sealstone(["audit", "verify", "-", "--rpc", rpcUrl], { input });
    expect(printed).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Entries 1 to 4 have not changed"),
    });
  });

  test("the bundles and the PDF verify", async () => {
    const printed = await verify("a.txt", "a.txt.sealstone.json");
    expect(printed.status, printed.stdout + printed.stderr).toBe(0);
    expect(printed.stdout).toMatch(
      /pass +content[^]*pass +chain[^]*pass +status[^]*unknown +issuer[^]*unknown +publication/,
    );
    expect(load("a.txt.sealstone.1.json").toString()).toBe("an earlier bundle");

    const fromPdf = await verify(
      "deed.txt",
      "deed.pdf",
      "--trust",
      config.contracts.anchor,
      "--issuer",
      alice.address,
      "--json",
    );
    expect(JSON.parse(fromPdf.stdout)).toMatchObject({
      verdict: "verified",
      issuer: alice.address,
      existedAt: token.existedAt,
      caveats: expect.arrayContaining([expect.stringContaining("The print of this PDF was not checked")]),
    });
    expect(printed.stdout).toMatch(
      /SHA-256 hash on the chain: 0x.*\nTime on the chain: .*\nIssuer on the chain: Not proved/,
    );
    expect(printed.stdout).not.toContain("The print");
    expect(
      load("deed.pdf")
        .toString("latin1")
        .match(/\/Type \/Page\b/g),
    ).toHaveLength(1);
    expect(results(await check(stamp))).toBe("pass pass pass skipped skipped");
  });

  test("marked text survives a change outside its tags, and other line ends are explained", async () => {
    save("signed.md", `${MINUTES}By the chair\n`);
    expect(await verify("signed.md", "minutes.md.sealstone.json", "--marked")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("without the line end"),
    });
    save("windows.txt", "one\r\ntwo\r\n");
    expect(await verify("windows.txt", "a.txt.sealstone.json")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("Unix line endings"),
    });
  });

  test("no change to a bundle gives verified, or a time", async () => {
    const { registry, router, anchor } = config.contracts;
    const failed = await stranger.client.sendTransaction({ to: anchor, data: "0x12345678", gas: 100_000n });
    const { blockNumber } = await stranger.client.waitForTransactionReceipt({ hash: failed });
    const common = (bundle) => [
      { hash: randomHash() },
      { existedAt: new Date(Date.parse(bundle.existedAt) - 1000).toISOString() },
      { chainId: 1 },
      { transactionHash: randomHash() },
      { transactionHash: failed, blockNumber: Number(blockNumber) },
      ...[-1, 1, 1e6].map((shift) => ({ blockNumber: bundle.blockNumber + shift })),
      ...[router, stranger.address, bundle === token ? anchor : registry].map((contract) => ({ contract })),
    ];
    const {
      path: [sibling, ...above],
    } = stamp.batch;
    const inBatch = [
      { root: randomHash() },
      { issuer: alice.address },
      { nullifier: randomHash() },
      { path: above },
      { path: [randomHash(), ...above] },
      { path: [sibling, sibling, ...above] },
    ];
    const forgeries = [
      ...[...common(token), { tokenId: "2" }, { tokenId: "999" }].map((change) => ({ ...token, ...change })),
      ...common(stamp).map((change) => ({ ...stamp, ...change })),
      ...inBatch.map((change) => ({ ...stamp, batch: { ...stamp.batch, ...change } })),
    ];
    for (const forgery of forgeries) {
      const { verdict, existedAt } = await check(forgery);
      expect([verdict, existedAt], JSON.stringify(forgery)).toEqual([
        expect.stringMatching(/^(mismatch|unknown)$/),
        null,
      ]);
    }
  });

  test("a look-alike contract does not count, nor our code over made-up storage", async () => {
    const code = await alice.client.getCode({ address: config.contracts.anchor });
    const old = await alice.client.getBlock({ blockNumber: 1n });
    const slot = keccak256(concat([stamp.batch.root, numberToHex(0, { size: 32 })]));
    const backdated = {
      ...stamp,
      inclusion: undefined,
      blockNumber: 1,
      existedAt: new Date(Number(old.timestamp) * 1000).toISOString(),
    };
    for (const [bytecode, cause] of [
      [`${code}00`, "Update Sealstone"],
      [code, "no event of this proof"],
    ]) {
      const address = randomHash().slice(0, 42);
      await alice.client.setCode({ address, bytecode });
      await alice.client.setStorageAt({
        address,
        index: slot,
        value: numberToHex(old.timestamp, { size: 32 }),
      });
      const { hash, batch } = stamp;
      const args = [hash, batch.issuer, batch.nullifier, batch.path, batch.root];
      expect(
        await alice.client.readContract({ address, abi: anchorAbi, functionName: "verifyProof", args }),
      ).toBe(true);
      expect(await check({ ...backdated, contract: address }, { trust: [address] })).toMatchObject({
        verdict: "unknown",
        existedAt: null,
        checks: expect.arrayContaining([
          expect.objectContaining({ message: expect.stringContaining(cause) }),
        ]),
      });
    }
  });

  test("a stranger's own deployment proves the time, and not the issuer that it names", async () => {
    const contracts = await deployContracts(stranger.client, { admin: stranger.address });
    await actor({ ...config, contracts }, 3).registry("grantRole", [roleIds.anchor, stranger.address]);
    const [hash, nullifier] = [randomHash(), randomHash()];
    const root = keccak256(
      keccak256(
        encodeAbiParameters(parseAbiParameters("bytes32, address, bytes32"), [
          hash,
          alice.address,
          nullifier,
        ]),
      ),
    );
    const sent = await stranger.client.writeContract({
      address: contracts.anchor,
      abi: anchorAbi,
      functionName: "anchorBatch",
      args: [root, 1],
    });
    const block = await stranger.client.getBlock({
      blockHash: (await stranger.client.waitForTransactionReceipt({ hash: sent })).blockHash,
    });
    const forged = {
      ...stamp,
      inclusion: undefined,
      hash,
      contract: contracts.anchor,
      transactionHash: sent,
      blockNumber: Number(block.number),
      existedAt: new Date(Number(block.timestamp) * 1000).toISOString(),
      batch: { root, issuer: alice.address, nullifier, path: [] },
    };
    const timeOnly = await check(forged);
    expect([timeOnly.verdict, timeOnly.issuer, results(timeOnly)]).toEqual([
      "verified",
      null,
      "pass pass pass unknown unknown",
    ]);
    expect((await check(forged, { issuer: alice.address })).verdict).toBe("unknown");
    expect((await check(token, { issuer: stranger.address })).verdict).toBe("mismatch");
  });

  test("a node without a transaction index serves, and one that hides revocations or is stalled does not", async () => {
    const proxy = await startRpcProxy(rpcUrl);
    const through = async (intercept, bundle = stamp) => {
      proxy.intercept = intercept;
      return check(bundle, { rpcUrl: proxy.url });
    };
    expect(
      (
        await through(({ method }) =>
          method.startsWith("eth_getTransaction") ? { result: null } : undefined,
        )
      ).verdict,
    ).toBe("verified");
    const hidesRevocation = ({ params }) =>
      params?.[0]?.data?.length === 74 && params[0].data.endsWith(stamp.batch.nullifier.slice(2))
        ? refusal("no")
        : undefined;
    const hidden = await through(hidesRevocation);
    expect([hidden.verdict, results(hidden)]).toEqual(["unknown", "pass pass unknown skipped skipped"]);
    async function stalled(call, forward) {
      if (call.method === "eth_chainId") return { result: "0x5" };
      if (call.params?.[0] === "latest")
        return { result: { ...(await forward(call)).result, timestamp: "0x1" } };
    }
    expect(results(await through(stalled, { ...stamp, chainId: 5 }))).toBe(
      "pass pass unknown skipped skipped",
    );
    proxy.close();
  });

  test("revoked, altered and unreachable are three different answers", async () => {
    const { hash, secret } = stamps[1];
    const key = keccak256(
      encodeAbiParameters(parseAbiParameters("bytes32, address, string"), [hash, zeroAddress, secret]),
    );
    const sent = await stranger.client.writeContract({
      address: config.contracts.anchor,
      abi: anchorAbi,
      functionName: "revoke",
      args: [[key]],
    });
    await stranger.client.waitForTransactionReceipt({ hash: sent });
    await alice.registry("revokeProof", [BigInt(token.tokenId), ""]);
    expect((await check(token)).verdict).toBe("revoked");
    expect(await verify("b.txt", "b.txt.sealstone.json")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^Revoked: /),
    });
    expect(await verify("b.txt", "c.txt.sealstone.json")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^Does not match: /),
    });
    await chain.stop();
    expect(await verify("c.txt", "c.txt.sealstone.json")).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/^Could not be checked: /),
    });
  });
});
