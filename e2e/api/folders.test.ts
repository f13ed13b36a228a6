// The everyday jobs of the command, in the order of a user's day. The tests share one folder and one journal.
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { certify, hashFile, SealstoneClient } from "sealstone";
import { afterAll, expect, inject, onTestFinished, test } from "vitest";
import { openWallet } from "@/lib/cli/wallet";
import { packageRoot } from "@/lib/local/files";
import { closeServer, listenOnLoopback } from "@/lib/local/ports";
import manifest from "@/package.json";
import { randomHash, sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { caller } from "../support/session";

const { url, config } = inject("stack");
const client = new SealstoneClient({ url });
const cwd = fs.mkdtempSync(path.join(tmpdir(), "sealstone-folders-"));
afterAll(() => fs.rmSync(cwd, { recursive: true }));
const at = (name) => path.join(cwd, name);
const settings = { SEALSTONE_URL: url, SEALSTONE_HOME: at("home") };
const journal = at("home/journal.jsonl");

const run = (args, env = {}) => sealstone(args, { cwd, env: { ...settings, ...env } });
async function json(args, env = {}) {
  const result = await run([...args, "--json"], env);
  return { ...result, answer: JSON.parse(result.stdout) };
}
function save(name, text: string = randomUUID()) {
  fs.mkdirSync(path.dirname(at(name)), { recursive: true });
  fs.writeFileSync(at(name), text);
  return sha256(text);
}
const verdicts = ({ items }) => Object.fromEntries(items.map(({ file, verdict }) => [file, verdict]));

/** A forward proxy for this machine. It keeps back the answer where `onAnswer` gives true. */
async function startProxy(onAnswer?: (line: string) => unknown) {
  const seen = [];
  const server = createServer((asked, response) => {
    const line = `${asked.method} ${asked.url}`;
    seen.push(line);
    const onward = request(asked.url, { method: asked.method, headers: asked.headers }, (answer) =>
      onAnswer?.(line) ? answer.resume() : answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    asked.pipe(onward.on("error", () => response.destroy()));
  });
  onTestFinished(() => closeServer(server));
  return { seen, HTTP_PROXY: await listenOnLoopback(server) };
}

test("a folder is stamped once, past litter, a broken link, a name in Latin-1 and a bundle that cannot be written", async () => {
  const long = `docs/${"n".repeat(250)}`;
  ["docs/a.txt", "docs/sub/b.txt", "docs/.DS_Store", long].forEach((name) => save(name));
  fs.writeFileSync(
    Buffer.concat([Buffer.from(at("docs/caf")), Buffer.from("\xe9.txt", "latin1")]),
    randomUUID(),
  );
  fs.symlinkSync("gone", at("docs/broken"));
  fs.symlinkSync("..", at("docs/sub/circle"));

  const first = await json(["stamp", "docs", "--wait"]);
  expect(first.status).toBe(2);
  expect(first.stderr).toContain("Skipped 2 files: 1 of system litter, 1 neither");
  expect(first.answer).toMatchObject([
    { file: "docs/a.txt", bundle: "docs/a.txt.sealstone.json", status: "included" },
    { bundle: "docs/caf\udce9.txt.sealstone.json" },
    { file: long, secret: expect.any(String), error: { detail: expect.stringContaining("too long") } },
    { bundle: "docs/sub/b.txt.sealstone.json" },
    { file: "docs/broken", error: { code: "InvalidInput" } },
  ]);
  expect(new Set(first.answer.map(({ secret }) => secret)).size).toBe(5);
  expect([journal, at("home")].map((file) => fs.statSync(file).mode & 0o777)).toEqual([0o600, 0o700]);
  [long, "docs/broken"].forEach((name) => fs.unlinkSync(at(name)));

  const again = await json([
    "stamp",
    "docs/a.txt",
    "docs/a.txt.sealstone.json",
    "docs/caf\uFFFD.txt",
    "docs/sub",
  ]);
  expect([again.status, again.stderr]).toEqual([0, expect.stringContaining("2 of evidence")]);
  expect(again.answer.map(({ id }) => id)).toEqual([0, 1, 3].map((index) => first.answer[index].id));
  expect((await client.verify(first.answer[0].hash)).proofs).toHaveLength(1);

  const listed = execFileSync(
    process.execPath,
    [path.join(packageRoot(), "bin/sealstone.mjs"), "hash", "docs"],
    { cwd, stdio: "pipe" },
  );
  expect(listed.toString("latin1")).toContain(`${first.answer[1].hash.slice(2)}  docs/caf\xe9.txt\n`);
  fs.writeFileSync(at("SUMS"), listed);
});

test("verify takes a folder, a list, and a bundle or a certificate in its file's place", async () => {
  expect((await run(["fetch", "docs/a.txt", "--format", "pdf"])).status).toBe(0);
  fs.renameSync(at("docs/a.txt.sealstone.pdf"), at("docs/proof-1.pdf"));
  fs.copyFileSync(at("docs/proof-1.pdf"), at("docs/contract.pdf"));
  const [list, bundle, pdf, disguised, info] = await Promise.all([
    json(["verify", "--hashes", "SUMS"]),
    json(["verify", "docs/a.txt.sealstone.json"]),
    json(["verify", "docs/proof-1.pdf"]),
    run(["verify", "docs/contract.pdf"]),
    json(["info", "docs/proof-1.pdf"], { SEALSTONE_URL: "none" }),
  ]);
  expect([list.status, list.answer.verdict, list.answer.items.length]).toEqual([0, "verified", 3]);
  for (const { answer } of [bundle, pdf])
    expect(answer).toMatchObject({ verdict: "verified", compared: "docs/a.txt" });
  expect(disguised).toMatchObject({ status: 2, stderr: expect.stringContaining("--bundle") });
  expect(info.answer).toMatchObject({ kind: "stamp", hash: list.answer.items[0].hash, checked: false });
  ["proof-1.pdf", "contract.pdf"].forEach((name) => fs.unlinkSync(at(`docs/${name}`)));

  save("docs/sub/b.txt");
  save("docs/new.txt");
  const [site, chain] = await Promise.all([
    json(["verify", "docs"]),
    json(["verify", "docs/sub", "--rpc", config.rpcUrl]),
  ]);
  expect([site.status, site.answer.verdict]).toEqual([1, "mismatch"]);
  expect(verdicts(site.answer)).toMatchObject({
    "docs/a.txt": "verified",
    "docs/new.txt": "not-found",
    "docs/sub/b.txt": "mismatch",
  });
  expect([chain.status, verdicts(chain.answer)]).toEqual([1, { "docs/sub/b.txt": "mismatch" }]);
});

test("revoke uses the journal, and stamping the folder again does not undo it", async () => {
  const { status, answer } = await json([
    "revoke",
    "docs/a.txt",
    "docs/new.txt",
    "--message",
    "Sent in error",
  ]);
  expect([status, answer]).toMatchObject([1, [{ verdict: "revoked" }, { error: { code: "ProofNotFound" } }]]);
  expect((await client.getProof(answer[0].id)).revocation.reason).toBe("Sent in error");
  const folder = await json(["stamp", "docs"]);
  expect([folder.status, folder.answer[0]]).toMatchObject([1, { id: answer[0].id, revoked: true }]);
  expect((await json(["stamp", "docs/a.txt"])).answer).toMatchObject([{ revoked: false }]);
});

test("a kill before the answer loses no secret and makes no second stamp, nor do two runs at once", async () => {
  const hash = save("kill/a.txt");
  const { HTTP_PROXY } = await startProxy((line) => line.endsWith("/stamps") && child.kill("SIGKILL"));
  const child = spawn(process.execPath, [path.join(packageRoot(), "bin/sealstone.mjs"), "stamp", "kill"], {
    cwd,
    env: { ...process.env, ...settings, HTTP_PROXY, http_proxy: "", NO_PROXY: "", no_proxy: "" },
  });
  expect(await new Promise((resolve) => child.once("close", (_, signal) => resolve(signal)))).toBe("SIGKILL");
  const [made] = (await client.verify(hash)).proofs;
  fs.appendFileSync(journal, `{"hash":"${hash}","secr`);
  expect((await json(["revoke", "kill"])).answer).toMatchObject([{ id: made.id, verdict: "revoked" }]);

  const other = save("kill/b.txt");
  const [one, two] = await Promise.all([json(["stamp", "kill"]), json(["stamp", "kill"])]);
  expect(one.answer[0].id).toBe(made.id);
  expect(two.answer.map(({ id }) => id)).toEqual(one.answer.map(({ id }) => id));
  for (const each of [hash, other]) expect((await client.verify(each)).proofs).toHaveLength(1);
});

test("nothing is sent where the journal cannot be written", async () => {
  const hash = randomHash();
  const result = await run(["stamp", hash], { SEALSTONE_HOME: at("SUMS/home") });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("SEALSTONE_HOME") });
  expect((await client.verify(hash)).verdict).toBe("not-found");
});

test("unlisted stamps and bare hashes are fetched later into another folder, where verify finds them", async () => {
  save("disc/sub/a.txt");
  const bare = randomHash().slice(2);
  const named = ["disc", "--hash", `sha256:${bare}`];
  const { answer } = await json(["stamp", ...named, "--unlisted"]);
  await client.waitForProof(answer[1].id, ({ final }) => final, { intervalMs: 100 });
  expect(await run(["fetch", ...named, "--out", "out"])).toMatchObject({
    status: 0,
    stdout: `out/sub/a.txt.sealstone.json\nout/${bare}.sealstone.json\n`,
  });
  const results = await Promise.all(
    [
      [...named, "--out", "out"],
      ["disc/sub/a.txt", "--out", "out"],
      [bare, "--bundle", `out/${bare}.sealstone.json`],
      named,
    ].map((args) => run(["verify", ...args])),
  );
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 1]);
});

test("certify takes a folder, and the site, the chain and the upload are all reached through the proxy", async () => {
  save("paid/🎉 party.txt");
  save("paid/Thumbs.db");
  const { seen, HTTP_PROXY } = await startProxy();
  const { status, answer } = await json(["certify", "paid", "missing", "--publish"], { HTTP_PROXY });
  expect([status, answer]).toMatchObject([2, [{ title: "🎉 party.txt" }]]);
  for (const part of [`GET ${url}/api/v1/config`, `POST ${config.rpcUrl}`, "PATCH "])
    expect(seen.join("\n")).toContain(part);

  seen.length = 0;
  expect((await run(["verify", "paid"], { HTTP_PROXY, NO_PROXY: "localhost,127.0.0.1" })).status).toBe(0);
  expect(seen).toEqual([]);
  expect((await run(["--version"])).stdout).toBe(`${manifest.version}\n`);
});

test("many at once get the answers that each gets alone", async () => {
  const entries = fs
    .readFileSync(journal, "utf8")
    .split("\n")
    .filter((line) => line.includes('"id"'))
    .map((line) => JSON.parse(line));
  await client.waitForProof(entries.at(-1).id, ({ final }) => final, { intervalMs: 100 });
  const hashes = [...entries.map(({ hash }) => hash), randomHash()];
  const { issuer: minter } = await client.getProof(entries.at(-1).id);
  for (const issuer of [undefined, minter]) {
    const alone = await Promise.all(hashes.map((hash) => client.verify(hash, { issuer })));
    expect(await client.verifyMany(hashes, { issuer })).toEqual(
      alone.map(({ verdict, existedAt, disputed, proofs }, index) => ({
        hash: hashes[index],
        verdict,
        existedAt,
        disputed,
        proofId: proofs[0]?.id ?? null,
      })),
    );
  }
  const ids = entries.map(({ id }) => id);
  expect(await client.getBundles([...ids, "st_none"])).toMatchObject([
    ...(await Promise.all(ids.map(async (id) => ({ id, bundle: await client.getBundle(id) })))),
    { error: { code: "ProofNotFound" } },
  ]);

  const post = (route, body) =>
    fetch(`${url}/api/v1/${route}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  const { items } = await (await post("verify", { hashes: [`SHA256:${hashes[0].slice(2)}`] })).json();
  expect(items[0].hash).toBe(hashes[0]);
  for (const [route, body] of [
    ["verify", { hashes: Array(10_001).fill(hashes[0]) }],
    ["proofs/bundles", { ids: Array(501).fill("1") }],
    ["stamps", { hashes, secrets: ["only one"] }],
  ])
    expect((await post(route, body)).status).toBe(400);
});

test("among the bundles of one batch, each stamp has its own verdict, packed or not", async () => {
  const stamps = await client.stamp([randomHash(), randomHash(), randomHash(), randomHash()]);
  const ids = stamps.map(({ id }) => id);
  await client.waitForProof(ids[0], ({ final }) => final, { intervalMs: 100 });
  for (const at of [0, 2]) await client.revoke(stamps[at]);
  const items = await client.getBundles(ids);
  expect(items.map(({ verdict }) => verdict)).toEqual(["revoked", "verified", "revoked", "verified"]);
  expect(items.map(({ bundle }) => bundle)).toEqual(await Promise.all(ids.map((id) => client.getBundle(id))));
  expect((await caller(url)("POST", "/proofs/bundles", { ids })).body).toEqual({ items });
});

test("the SDK does not pay to publish a file that the site would refuse", async () => {
  const small = new SealstoneClient({ url });
  small.config = async () => ({ ...config, limits: { ...config.limits, uploadBytes: 10 } });
  for (const item of [{ hash: await hashFile(randomUUID()) }, { hash: randomHash(), size: 11 }])
    await expect(certify(small, openWallet(config), [{ ...item, publish: true }])).rejects.toMatchObject({
      code: "TooLarge",
    });
});
