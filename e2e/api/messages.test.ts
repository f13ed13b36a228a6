import { randomBytes, randomUUID } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { revokeDevice, SealstoneClient, verifyDelivery } from "sealstone";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { acknowledgementHash, acknowledgementTypedData, detailsHashOf } from "@/lib/core/messages/content";
import { actor, sha256 } from "../support/actor";
import { reviewAs, signGrant } from "../support/agents";
import { sealstone } from "../support/cli";
import { dumpOf, query } from "../support/database";
import { all, newCorrespondent } from "../support/messages";
import { newAccount, randomAccount } from "../support/session";

const { url, config, databaseUrl, dataDir, logFile } = inject("stack");
const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-messages-"));
const store = (...names) => path.join(dataDir, "uploads/sealed", ...names);
const sql = (text, ...values) => query(databaseUrl, text, values);
const bytes = Buffer.concat([Buffer.from("CONFIDENTIAL clause"), randomBytes(4_500_000)]);
const file = new File([bytes], "secret-merger.pdf");
let ann, ben, eve;

const stateOf = async ({ id }) => (await ann.messenger.get(id)).deliveries.map(({ state }) => state).sort();
const openAs = async (messenger, { id }) => messenger.open(await messenger.get(id));
const fileAs = async (messenger, message) =>
  Buffer.concat(await all(messenger.readFile(await openAs(messenger, message))));

beforeAll(async () => void ([ann, ben, eve] = await Promise.all([1, 2, 3].map(() => newCorrespondent(url)))));
afterAll(() => rmSync(cwd, { recursive: true }));

test("each device opens a file, a stranger cannot fetch it, and a revoked device gets nothing new", async () => {
  const phone = await ben.addDevice();
  const sent = await ann.messenger.send({
    to: [ben.address.toLowerCase(), randomAccount().address],
    text: "CONFIDENTIAL note",
    file,
  });
  expect(await stateOf(sent)).toEqual(["no-devices", "queued"]);
  for (const device of [ben.messenger, phone, ann.messenger])
    expect(sha256(await fileAs(device, sent))).toBe(sha256(bytes));
  expect(await stateOf(sent)).toEqual(["delivered", "no-devices"]);
  await phone.markRead(sent);
  expect(await stateOf(sent)).toEqual(["no-devices", "read"]);
  for (const route of ["", "/parts/0", "/parts/1"])
    expect((await eve.call("GET", `/messages/${sent.id}${route}`)).status).toBe(404);
  expect((await eve.call("GET", `/threads/${sent.id}`)).body.items).toEqual([]);
  await expect(eve.messenger.send({ to: [ann.address], text: "Me too", replyTo: sent.id })).rejects.toThrow(
    /no message/,
  );

  await revokeDevice(ben.client, phone.keys.id);
  const later = await ann.messenger.send({ to: [ben.address], text: "Later" });
  await expect(openAs(phone, later)).rejects.toThrow(/not encrypted for this device/);
  await expect(phone.send({ to: [ann.address], text: "Still me" })).rejects.toThrow(/revoked/);
  const [first, second] = await all(ben.messenger.incoming());
  expect([first, second].map(({ content }) => content.text)).toEqual(["CONFIDENTIAL note", "Later"]);
  expect(await all(ben.messenger.incoming({ after: first.cursor }))).toMatchObject([
    { cursor: second.cursor },
  ]);
  expect((await ben.call("GET", "/threads")).body.items).toMatchObject([
    { unread: 1, others: [ann.address] },
    { unread: 0 },
  ]);
});

test("a swapped public key, altered ciphertext and a forged sender are refused", async () => {
  const target = await newCorrespondent(url);
  const [{ recipient }] = await eve.messenger.devicesOf(eve.address);
  await sql('UPDATE "Device" SET recipient = $1 WHERE owner = $2', recipient, target.address);
  await expect(ann.messenger.send({ to: [target.address], text: "CONFIDENTIAL" })).rejects.toThrow(
    /has not signed/,
  );

  const sent = await ann.messenger.send({ to: [ben.address], text: "Pay 10", file });
  for (const part of ["2", "0"]) {
    const stored = readFileSync(store(sent.id, part));
    stored[stored.length - 20] ^= 1;
    writeFileSync(store(sent.id, part), stored);
    await expect(fileAs(ben.messenger, sent)).rejects.toThrow(
      `This ${part === "0" ? "message" : "file"} is not as its sender signed it`,
    );
  }
  const forged = await eve.messenger.send({ to: [ben.address], text: "I am Ann" });
  await sql('UPDATE "Message" SET sender = $1 WHERE id = $2', ann.address, forged.id);
  await expect(openAs(ben.messenger, forged)).rejects.toThrow(/has not signed/);
  await sql('UPDATE "Message" SET "senderDeviceId" = $1 WHERE id = $2', ann.messenger.keys.id, forged.id);
  await expect(openAs(ben.messenger, forged)).rejects.toThrow(/not as its sender signed it/);
  const widened = await ann.messenger.send({ to: [ben.address], text: "For Ben alone" });
  await sql(
    'INSERT INTO "MessageDelivery" ("messageId", address, "hasDevices") VALUES ($1, $2, true)',
    widened.id,
    eve.address,
  );
  await expect(openAs(ben.messenger, widened)).rejects.toThrow(/not as its sender signed it/);
});

test("the server takes no key, acknowledgement or device list that its owner did not sign", async () => {
  const [device] = await eve.messenger.devicesOf(eve.address);
  expect((await ann.call("POST", "/devices", { ...device, name: "Eve's" })).status).toBe(403);
  const sent = await ann.messenger.send({ to: [ben.address], text: "Sign here" });
  await expect(ben.messenger.acknowledge({ message: sent }, eve.account)).rejects.toThrow(/not signed by/);

  const { id: senderDeviceId } = ann.messenger.keys;
  const envelope = {
    id: `msg_${"0".repeat(32)}`,
    to: [ben.address],
    senderDeviceId,
    deviceIds: [senderDeviceId],
    contentHash: sent.contentHash,
  };
  const post = async (text) =>
    (await ann.call("POST", "/messages", { ...envelope, ciphertext: btoa(text) })).body.detail;
  expect(await post("age-encryption.org/v1\n")).toMatch(/added or revoked/);
  expect(await post("in the clear")).toMatch(/not ciphertext/);
});

test("a file other than the one that was signed is refused, though it decrypts", async () => {
  const versions = ["Pay 10", "Pay 99"];
  async function* read() {
    yield Buffer.from(versions.shift());
  }
  const sent = await ann.messenger.send({ to: [ben.address], file: { name: "order.txt", size: 6, read } });
  await expect(fileAs(ben.messenger, sent)).rejects.toThrow(/file is not as its sender signed it/);
});

test("a sender cannot stamp an acknowledgement of their own making", async () => {
  const sent = await ann.messenger.send({ to: [ben.address], text: "Notice" });
  const facts = {
    chainId: 31337,
    messageId: sent.id,
    sender: ann.address,
    recipient: ben.address,
    contentHash: sent.contentHash,
  };
  const signature = await ann.account.signTypedData(acknowledgementTypedData(facts));
  const anonymous = new SealstoneClient({ url });
  const [{ id }] = await anonymous.stamp([acknowledgementHash(facts, signature)]);
  await anonymous.waitForProof(id, ({ status }) => status === "included");
  const { content } = await openAs(ann.messenger, sent);
  const forged = { content, recipient: ben.address, signature, bundle: await anonymous.getBundle(id) };
  expect(await verifyDelivery(forged, config.rpcUrl)).toMatchObject({
    verdict: "mismatch",
    summary: expect.stringContaining("not signed"),
  });
});

test("a recipient decides who may write, and a sender can read the quota", async () => {
  const { address, call, messenger } = await newCorrespondent(url);
  const write = (from) => from.messenger.send({ to: [address], text: "Hello" });
  const stand = (who, standing) => call("PUT", `/inbox/contacts/${who.address}`, { standing });
  await call("PUT", "/inbox", { policy: "contacts" });
  await expect(write(eve)).rejects.toThrow(/take no messages from you/);
  const asked = messenger.request({ to: [eve.address], text: "Well?" });
  await expect.poll(async () => (await all(eve.messenger.incoming())).length).toBe(1);
  await eve.messenger.send({
    to: [address],
    text: "Yes",
    replyTo: (await all(eve.messenger.incoming()))[0].message.id,
  });
  expect((await asked).content.text).toBe("Yes");

  await call("PUT", "/inbox", { policy: "ask" });
  const before = await ann.messenger.quota();
  const held = await write(ann);
  expect((await ann.messenger.quota()).messages.remaining).toBe(before.messages.remaining - 1);
  expect((await call("GET", `/messages/${held.id}/parts/0`)).status).toBe(404);
  expect((await call("GET", "/inbox")).body.requests).toEqual([{ from: ann.address, messages: 1 }]);
  await stand(ann, "contact");
  expect((await openAs(messenger, held)).content.text).toBe("Hello");
  await stand(ann, "blocked");
  await expect(write(ann)).rejects.toThrow(/take no messages from you/);

  await call("PUT", "/inbox/groups", { name: "Lawyers", members: [ben.address, eve.address] });
  expect((await messenger.send({ to: ["lawyers"], text: "All" })).to.sort()).toEqual(
    [ben.address, eve.address].sort(),
  );
  await expect(
    messenger.send({ to: Array.from({ length: 101 }, () => randomAccount().address), text: "All" }),
  ).rejects.toThrow(/100 recipients/);
  await expect(
    messenger.send({ to: [ben.address], file: { name: "big", size: 2 ** 28 + 1, read: null } }),
  ).rejects.toThrow(/256 MiB/);
  expect((await call("DELETE", `/devices/${ann.messenger.keys.id}`)).status).toBe(404);
});

test("an expired message is gone from the store", async () => {
  const sent = await ann.messenger.send({ to: [eve.address], text: "Brief" });
  await sql('UPDATE "Message" SET "expiresAt" = now() WHERE id = $1', sent.id);
  expect(await stateOf(sent)).toEqual(["expired"]);
  await expect(openAs(eve.messenger, sent)).rejects.toThrow(/expired/);
  await sql("UPDATE pgboss.job SET start_after = now() WHERE name = 'sweep-messages'");
  await expect.poll(() => readdirSync(store()), { timeout: 20_000 }).not.toContain(sent.id);
});

test("an approval's details reach only its reviewers, bound by their hash", async () => {
  const [agent, reviewer] = await Promise.all([newCorrespondent(url), newCorrespondent(url)]);
  await signGrant(agent, {
    allow: [{ action: "*" }],
    approvals: [{ action: "hire", reviewers: [reviewer.address] }],
  });
  const decided = agent.messenger.requestApproval({ action: "hire" }, { salary: "CONFIDENTIAL 90k" });
  const { value } = await reviewer.messenger.incoming({ wait: true }).next();
  const { body: asked } = await reviewer.session("GET", `/approvals/${value.content.intent.id}`);
  expect(value.content.intent.details).toEqual({ salary: "CONFIDENTIAL 90k" });
  expect(asked.intent.detailsHash).toBe(detailsHashOf(value.content.intent));
  await reviewAs(url, reviewer.account, asked);
  expect((await decided).reason).toBe("APPROVED");
  expect((await agent.session("DELETE", "/account", { confirm: "erase" })).status).toBe(200);
  expect((await openAs(reviewer.messenger, value.message)).content.from).toBe(agent.address);
});

test("the command line sends a certified file, verifies it, and proves its delivery", async () => {
  const [sender, recipient] = await Promise.all(
    ["a", "b"].map(async (name) => {
      const key = generatePrivateKey();
      const { env, address } = await newAccount(url, ["messages"], privateKeyToAccount(key));
      const run = (...args) =>
        sealstone(args, {
          cwd,
          env: { ...env, SEALSTONE_PRIVATE_KEY: key, SEALSTONE_DEVICE: `${name}.json` },
        });
      expect((await run("device", "add", "laptop")).status).toBe(0);
      return { address, run };
    }),
  );
  const text = `CONFIDENTIAL ${randomUUID()}`;
  writeFileSync(path.join(cwd, ".deed.txt"), text);
  await actor(config, 2).mint({ hash: sha256(text) });
  expect(await sender.run("device", "list", randomAccount().address)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("has no devices"),
  });
  const { id } = JSON.parse(
    (await sender.run("send", ".deed.txt", "--to", recipient.address, "--json")).stdout,
  );

  const [received] = JSON.parse(
    (await recipient.run("inbox", "--save", "in", "--acknowledge", "--json")).stdout,
  );
  expect(received).toMatchObject({
    id,
    from: sender.address,
    file: { verdict: "verified", savedAs: `in/${id}/_deed.txt` },
  });
  expect(readFileSync(path.join(cwd, received.file.savedAs), "utf8")).toBe(text);

  const { stdout: input } = await sender.run("delivery", "export", id, recipient.address);
  expect(await sealstone(["delivery", "verify", "-", "--rpc", config.rpcUrl], { input })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(sha256(text)),
  });
  const proof = JSON.parse(input);
  for (const change of [{ recipient: ben.address }, { content: { ...proof.content, text: "I owe you" } }])
    expect(await verifyDelivery({ ...proof, ...change }, config.rpcUrl)).toMatchObject({
      verdict: "mismatch",
      received: null,
    });
});

test("the database, the store and the log hold no plaintext and no private key", async () => {
  const parts = readdirSync(store(), { recursive: true }).filter((name) => name.includes("/"));
  expect(parts.length).toBeGreaterThan(10);
  const held = [
    await dumpOf(databaseUrl),
    readFileSync(logFile, "utf8"),
    ...parts.map((name) => readFileSync(store(name), "latin1")),
  ].join();
  for (const secret of [
    "CONFIDENTIAL",
    "secret-merger",
    sha256(bytes).slice(2),
    "AGE-SECRET-KEY",
    ann.messenger.keys.signingKey.slice(2),
  ])
    expect(held.includes(secret), secret).toBe(false);
});
