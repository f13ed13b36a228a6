import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { SealstoneClient } from "sealstone";
import { afterAll, expect, inject, onTestFinished, test } from "vitest";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { closeServer, listenOnLoopback, probePort } from "@/lib/local/ports";
import { actor, randomHash, sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { CA, container, hashOf, openWorkshop, STAMPING } from "../support/made-timestamps";

const { url, config } = inject("stack");
const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-cli-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (args, { env = {}, input = "" } = {}) =>
  sealstone(args, { cwd, input, env: { SEALSTONE_URL: url, ...env } });

function file(name, bytes = randomBytes(64)) {
  writeFileSync(path.join(cwd, name), bytes);
  return name;
}

test("hash prints what sha256sum prints, and goes on after a missing file", async () => {
  const abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  const large = randomBytes(3 * 1024 * 1024 + 1);
  const names = [file("a b.txt", "abc"), "missing", "-", file("back\\slash", "abc"), file("large", large)];
  expect(await run(["hash", ...names], { input: "abc" })).toEqual({
    status: 2,
    stdout: `${abc}  a b.txt\n${abc}  -\n\\${abc}  back\\\\slash\n${sha256(large).slice(2)}  large\n`,
    stderr: "missing cannot be read: there is no such file.\n",
  });
});

test("certify publishes as the demo user, and verify tells the file from a changed one", async () => {
  const names = [file("契約.txt", randomBytes(9 * 1024 * 1024)), file("empty.txt", "")];
  const certified = await run(["certify", ...names, "--publish", "--wait", "--json"]);
  expect(certified.status, certified.stderr).toBe(0);
  const proofs = JSON.parse(certified.stdout);
  const expected = { issuer: actor(config, 1).address, publication: { state: "verified" } };
  expect(proofs).toMatchObject(names.map((title) => ({ title, ...expected })));
  const published = Buffer.from(await (await fetch(proofs[0].publication.url)).arrayBuffer());
  expect(published.equals(readFileSync(path.join(cwd, names[0])))).toBe(true);

  expect(await run(["verify", names[0]])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("This file existed"),
  });
  expect((await run(["verify", names[0], "--issuer", actor(config, 2).address])).status).toBe(1);
  published[0] ^= 1;
  const changed = await run(["verify", file("changed", published), "--json"]);
  expect([changed.status, JSON.parse(changed.stdout).verdict]).toEqual([1, "not-found"]);
});

test("a title cannot control the terminal", async () => {
  const name = file("plain");
  const env = { SEALSTONE_PRIVATE_KEY: anvilKey(5).slice(2) };
  expect((await run(["certify", name, "--title", "\x1b[2Jx\nVerified"], { env })).status).toBe(0);
  const { stdout } = await run(["verify", name]);
  expect(stdout).toContain("\uFFFD[2Jx\uFFFDVerified");
  expect(stdout).toContain(actor(config, 5).address);
});

test("an unreachable site is status 3, never a no", async () => {
  const result = await run(["verify", file("any"), "--url", `http://127.0.0.1:${await probePort(0)}`]);
  expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining("cannot be reached") });
});

test.each([
  [["verify"], {}, "Name the file"],
  [["verify", ".", "--bundle", "x"], {}, "evidence of one file"],
  [["verify", file("x"), "--issuer", "bob"], {}, "is not an address"],
  [["verify", "x", "--url", "localhost:3000"], {}, "Begin it with"],
  [["certify", "x", "--title", "é".repeat(129)], {}, "258 bytes"],
  [["certify", "x"], { SEALSTONE_PRIVATE_KEY: "0xsecret" }, "is not a private key"],
  [["certify", "x"], { SEALSTONE_PRIVATE_KEY: randomHash() }, "holds 0 ETH"],
])("%j is bad input, said without a stack trace", async (args, env, message) => {
  const { status, stderr } = await run(args, { env });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n\s+at |0xsecret/);
});

test("every command's help has an example of that command", async () => {
  const seen = [];
  async function check(words) {
    const { status, stdout } = await run([...words, "--help"]);
    expect(status).toBe(0);
    if (words.length > 0)
      expect(stdout.split("Example:")[1], words.join(" ")).toContain(`sealstone ${words.join(" ")}`);
    seen.push(words.join(" "));
    const below = [
      ...(stdout.split("Commands:\n")[1]?.split("\n\n")[0] ?? "").matchAll(/^ {2}(?!help)(\w+)/gm),
    ];
    await Promise.all(below.map(([, name]) => check([...words, name])));
  }
  await check([]);
  expect(seen).toEqual(
    expect.arrayContaining(["hash", "records import", "audit verify", "device add", "oracle"]),
  );
});

test.each([
  [["records", "import", "missing.csv", "--schema", "c42e2516"], /no such file/],
  [["records", "import", "-", "--schema", "nothing"], /no schema "nothing"/],
  [["audit", "verify", "-"], /not an audit log/],
  [["audit", "export"], /needs an account/],
  [["guard", "--action", "two words", "--", "true"], /needs an account/],
  [["send", "--to", "0x1", "--text", "Hello"], /sealstone device add/],
  [["device", "list", "0x1"], /not an address/],
  [["delivery", "verify", "-"], /not a whole proof of delivery/],
])("%j names its cause, with no stack trace", async (args, cause) => {
  const { status, stderr } = await run(args, { input: "{}", env: { HOME: cwd } });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("verify takes anyone's timestamp, with the file from disk, from a pipe or inside it", async () => {
  const shop = openWorkshop();
  onTestFinished(shop.close);
  const root = shop.certificate("Root", CA);
  const token = shop.token(shop.certificate("Clock", STAMPING, root), hashOf("sha512", "abc"), {
    algorithm: "sha512",
  });
  const [stamped, evidence] = [file("stamped", "abc"), file("token", token.bytes)];
  const packed = file("packed", container({ a: Buffer.from("abc"), "META-INF/timestamp.tst": token.bytes }));
  const trusting = (...args) =>
    run(["verify", ...args, "--authority", root.file, "--json"], { input: "abc" });

  for (const { status, stdout } of await Promise.all([
    trusting("-", "--bundle", evidence),
    trusting(packed, "--bundle", packed),
  ]))
    expect([status, JSON.parse(stdout).existedAt]).toEqual([0, token.time]);
  expect((await trusting(evidence, "--bundle", evidence)).status).toBe(1);
  expect((await trusting("--bundle", evidence)).status).toBe(2);
  expect(await run(["verify", stamped, "--bundle", evidence])).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/names Clock[^]*--authority/),
  });
});

test("verify --offline proves the time from a block's hash, and asks no site for a node", async () => {
  const [alice, content] = [actor(config, 2), randomBytes(64)];
  const { id } = await alice.mint({ hash: sha256(content) });
  const { blockNumber, existedAt } = await new SealstoneClient({ url }).waitForProof(
    id,
    ({ final }) => final,
  );
  const { hash } = await alice.client.getBlock({ blockNumber: BigInt(blockNumber) });
  const bundle = file("offline.json", await (await fetch(`${url}/api/v1/proofs/${id}/bundle`)).text());
  let asked = 0;
  const site = createServer((_, response) => void (asked++, response.writeHead(404).end()));
  const env = { SEALSTONE_URL: await listenOnLoopback(site) };
  onTestFinished(() => closeServer(site));

  const args = ["verify", file("offline", content), "--offline"];
  const { status, stdout } = await run([...args, "--bundle", bundle, "--block-hash", hash, "--json"], {
    env,
  });
  expect([status, JSON.parse(stdout).existedAt]).toEqual([3, existedAt]);
  expect(await run(args, { env })).toMatchObject({ status: 2, stderr: "--offline needs --bundle.\n" });
  expect(asked).toBe(0);
});
