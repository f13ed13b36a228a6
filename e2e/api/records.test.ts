import { randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Records, verifyBundle } from "sealstone";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { dumpOf, query } from "../support/database";
import { caller, newAccount } from "../support/session";
import { diploma } from "../support/tables";

const { url, config, databaseUrl, logFile } = inject("stack");
const anyone = caller(url);
const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-records-"));
const onChain = { rpcUrl: config.rpcUrl, trust: [config.contracts.anchor] };
const inputs = {
  number: `N' ${randomUUID()}`,
  name: "ada quillfeather",
  degree: "BSc",
  grade: 1.337421,
  born: "10 Dec 1995",
};
let school, records, schemaId, record;

const included = (id) =>
  school.client.waitForProof(id, ({ status }) => status === "included", { intervalMs: 100 });
const verify = async (given) => (await anyone("POST", "/records/verify", { schemaId, inputs: given })).body;

beforeAll(async () => {
  school = await newAccount(url, ["records"]);
  records = new Records(school.client);
  const matching_conditions = { and: ["i1", { or: ["born", "degree"] }] };
  ({ id: schemaId } = await records.createSchema({ ...diploma, matching_conditions }));
  record = await records.create({ schemaId, inputs });
  expect(record).toMatchObject({
    id: expect.stringMatching(/^rec_/),
    status: "pending",
    qrCodeBase64: expect.stringMatching(/^iVBOR/),
  });
  await included(record.id);
});
afterAll(() => rmSync(cwd, { recursive: true }));

test("a schema is padded, never changes, and names what is wrong with it", async () => {
  const { body } = await anyone("GET", `/schemas/${schemaId}`);
  expect(body).toMatchObject({
    tree_height: 3,
    inputs: [...diploma.inputs, null, null],
    metadatum_definitions: { grade: { id: "i5" } },
  });
  for (const id of [schemaId, "c42e2516"])
    expect((await school.call("POST", "/schemas", { ...diploma, id })).body).toMatchObject({
      status: 409,
      code: "ProofSchemaExisting",
    });
  for (const [change, cause] of [
    [{ inputs: Array.from({ length: 257 }, (_, at) => `f${at}`) }, /at most 256/],
    [{ inputs: [...diploma.inputs, "NAME"] }, /Two fields/],
    [{ hash_algorithm: "MD5" }, /SHA256/],
    [{ input_definitions: { name: { standardization_function: "shout" } } }, /"shout" is not/],
    [{ matching_conditions: { and: ["email"] } }, /"email", which is not/],
    [{ matching_conditions: { and: ["number", { or: [] }] } }, /no list is empty/],
  ])
    expect((await school.call("POST", "/schemas", { ...diploma, ...change })).body.detail).toMatch(cause);
});

test("creating needs an account, and the same inputs and secret give the same record", async () => {
  const request = { schemaId, inputs: { number: randomUUID(), name: "Bob" } };
  expect((await anyone("POST", "/records", request)).body).toMatchObject({
    status: 401,
    detail: expect.stringMatching(/account/),
  });
  await expect(records.create({ ...request, secret: "elevenchars" })).rejects.toThrow(/12 characters/);
  await expect(records.create({ schemaId, inputs: { nmae: "Bob" } })).rejects.toThrow(
    /number: It is mandatory[^]*no field "nmae"/,
  );
  const idOf = async (more) => (await records.create({ ...request, ...more })).id;
  const secret = "twelve chars";
  expect(await idOf({ secret, inputs: { ...request.inputs, name: " BOB " } })).toBe(await idOf({ secret }));
  expect(await idOf()).not.toBe(await idOf());
});

test("verifying demands the matching conditions, and cannot probe a private field", async () => {
  const { number } = inputs;
  expect((await verify({ number })).detail).toMatch(/Supply number and \(born or degree\)/);
  const found = await verify({ number: ` ${number.replace("' ", "’  ")} `, born: "1995-12-10" });
  expect(found).toMatchObject({ verdict: "verified", proofs: [{ id: record.id, issuer: school.address }] });
  expect(found.proofs[0].fields).toEqual({ degree: "BSc" });
  expect(await verify({ number, born: "1995-12-10", grade: "wrong", name: "Wrong" })).toMatchObject({
    verdict: "verified",
    uncompared: ["name", "grade"],
  });
  expect(await verify({ number, born: "1995-12-11" })).toMatchObject({ verdict: "not-found", proofs: [] });
  expect(await verify({ number: "other", degree: "BSc" })).toMatchObject({
    verdict: "not-found",
    proofs: [],
  });
  expect(await verify({ number, born: "1995-12-10", degree: "PhD" })).toMatchObject({
    verdict: "mismatch",
    proofs: [{ verdict: "mismatch" }],
  });
  expect(await verify({ number, degree: "PhD" })).toMatchObject({ verdict: "mismatch", proofs: [] });
});

test("a stranger's later record cannot make a changed field verify", async () => {
  const genuine = { number: randomUUID(), name: "Cy", degree: "BSc", born: "2000-01-01" };
  await included((await records.create({ schemaId, inputs: genuine })).id);
  const forger = await newAccount(url, ["records"]);
  await included(
    (await new Records(forger.client).create({ schemaId, inputs: { ...genuine, degree: "PhD" } })).id,
  );
  const { verdict, proofs } = await verify({ ...genuine, degree: "PhD" });
  expect([verdict, ...proofs.map(({ issuer }) => issuer)]).toEqual([
    "mismatch",
    school.address,
    forger.address,
  ]);
});

test("with another secret than the records were made with, nothing is said to be not found", async () => {
  const change = () => query(databaseUrl, 'UPDATE "SecretCheck" SET value = reverse(value)');
  await change();
  onTestFinished(change);
  expect(await verify({ number: inputs.number, degree: "BSc" })).toMatchObject({
    status: 503,
    detail: expect.stringContaining("ENCRYPTION_SECRET"),
  });
  expect((await school.client.verify(sha256(randomUUID()))).verdict).toBe("unknown");
});

test("guesses at one record run out", async () => {
  const guess = { number: randomUUID(), born: "2000-01-01" };
  const answers = await Promise.all(Array.from({ length: 31 }, () => verify(guess)));
  expect(answers.filter(({ code }) => code === "RateLimited")).toHaveLength(1);
});

test("a bundle proves just the chosen fields, with their types, against the chain alone", async () => {
  const bundle = await records.disclose(record.disclosure, ["name", "grade"]);
  expect(JSON.stringify(bundle)).not.toMatch(/1995|BSc/);
  const result = await verifyBundle({ bundle, ...onChain });
  expect(result).toMatchObject({ verdict: "verified", issuer: school.address });
  expect(result.record.fields).toEqual({ name: "Ada Quillfeather", grade: 1.337421 });

  writeFileSync(path.join(cwd, "record.json"), JSON.stringify(bundle));
  const printed = await sealstone(["verify", "--bundle", "record.json", "--rpc", config.rpcUrl], { cwd });
  expect(printed).toMatchObject({ status: 0, stdout: expect.stringContaining('"name": "Ada Quillfeather"') });
  await expect(verifyBundle({ bundle, hash: sha256("any file"), ...onChain })).rejects.toThrow(
    /says nothing of a file/,
  );
  bundle.record.fields[1].value = "1.337421";
  expect(await verifyBundle({ bundle, ...onChain })).toMatchObject({ verdict: "mismatch", record: null });

  const certificate = await (await fetch(`${url}/api/v1/proofs/${record.id}/certificate.pdf`)).arrayBuffer();
  const attached = await verifyBundle({ bundle: new Uint8Array(certificate), ...onChain });
  expect(attached.record.fields).toEqual({ degree: "BSc" });
  expect(attached.caveats[0]).toMatch(/print of this PDF was not checked/);
});

test("a DigitalDocument's certificate holds its file's hash, and an older one's is confirmed and never guessed", async () => {
  const [hash, other] = [sha256(randomUUID()), sha256(randomUUID())];
  const fields = {
    sha256: hash,
    dateCreated: "2026-01-01",
    expires: "2999-01-01",
    creator: "Ann",
    category: "Legal",
    description: "A deed",
  };
  const { id, hash: recordHash, nullifier } = await records.create({ schemaId: "c42e2516", inputs: fields });
  await included(id);
  const get = (rest) => fetch(`${url}/api/v1/proofs/${rest}`);
  const certificate = async () => new Uint8Array(await (await get(`${id}/certificate.pdf`)).arrayBuffer());
  const statuses = (given) =>
    Promise.all(
      ["certificate.pdf", "situation"].map(async (rest) => (await get(`${id}/${rest}?hash=${given}`)).status),
    );
  expect((await verifyBundle({ bundle: await certificate(), hash, ...onChain })).verdict).toBe("verified");
  expect([await statuses(hash), await statuses(other)]).toEqual([
    [200, 200],
    [400, 400],
  ]);

  await query(databaseUrl, `UPDATE "Record" SET "sealedFile" = NULL WHERE id = $1`, [id]);
  expect([await statuses(hash), await statuses(other)]).toEqual([
    [200, 200],
    [400, 400],
  ]);
  // Without the file's hash, only the records of the same fields are known.
  expect((await school.client.getSituation(id)).file).toMatchObject({ verdict: "verified", proofs: [] });
  expect((await (await get(`${id}/situation?hash=${hash}`)).json()).file).toMatchObject({
    verdict: "verified",
    proofs: [{ id }],
  });

  expect((await (await get(`of-bundle?hash=${recordHash}&nullifier=${nullifier}`)).json()).id).toBe(id);
  expect((await get(`of-bundle?hash=${other}&nullifier=${nullifier}`)).status).toBe(404);
});

test("a file finds its DigitalDocument, which expires even if the date is not disclosed", async () => {
  const [valid, lapsed] = await Promise.all(
    ["2999-01-01", "2020-01-01"].map(async (expires) => {
      const text = randomUUID();
      writeFileSync(path.join(cwd, `${expires}.txt`), text);
      const hash = sha256(text);
      const fields = {
        sha256: `sha256:${hash.slice(2).toUpperCase()}`,
        dateCreated: "1 Jan 2019",
        expires,
        creator: "zoë  łuk",
        category: "Legal > NDA",
        description: "An agreement",
      };
      const { id, disclosure } = await records.create({ schemaId: "c42e2516", inputs: fields });
      await included(id);
      return { hash, bundle: await records.disclose(disclosure, ["sha256"]) };
    }),
  );
  expect(await school.client.verifyMany([valid.hash])).toMatchObject([{ verdict: "verified" }]);
  expect(await school.client.verify(valid.hash)).toMatchObject({
    verdict: "verified",
    proofs: [{ fields: { creator: "Zoe Luk", category: "legal/nda" } }],
  });
  expect(await sealstone(["verify", "2020-01-01.txt", "--url", url], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("This record expired on 1 January 2020"),
  });
  const verdictOf = async (question) => (await verifyBundle({ ...question, ...onChain })).verdict;
  expect(await verdictOf(valid)).toBe("verified");
  expect(await verdictOf({ ...valid, hash: lapsed.hash })).toBe("mismatch");
  expect(await verdictOf(lapsed)).toBe("expired");
  lapsed.bundle.record.expiresAt = null;
  expect(await verdictOf(lapsed)).toBe("mismatch");
});

test("an import creates nothing while a row is bad, and nothing twice", async () => {
  const issuer = await newAccount(url, ["records"]);
  writeFileSync(
    path.join(cwd, "class.csv"),
    "Number;Name;Grade\n007;ann;=HYPERLINK(1)\n008;;B\n009;cy;unguessable-grade\n",
  );
  const run = (...more) =>
    sealstone(["records", "import", "class.csv", "--schema", schemaId, ...more], { cwd, env: issuer.env });
  const count = async () => (await issuer.call("GET", "/records")).body.items.length;

  expect(await run()).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("Line 3, column name"),
  });
  expect(JSON.parse((await run("--skip-bad", "--dry-run", "--json")).stdout)[0]).toEqual({
    number: "007",
    name: "Ann",
    grade: "=HYPERLINK(1)",
  });
  expect(await count()).toBe(0);
  const created = JSON.parse((await run("--skip-bad", "--json")).stdout);
  await issuer.client.revoke(created[0]);
  const again = await run("--skip-bad");
  expect(again.stdout).toContain(`"'=HYPERLINK(1)"`);
  expect(again.stdout).toContain(created[1].secret);
  expect(again).toMatchObject({ status: 1, stderr: expect.stringContaining("still revoked: 1 row") });
  expect(await count()).toBe(2);
  expect((await issuer.session("GET", "/account/stamps")).body.items).toEqual([]);
  expect((await issuer.session("GET", "/account/export")).body.records).toHaveLength(2);
  await issuer.session("DELETE", "/account", { confirm: "erase" });
  expect((await anyone("GET", `/proofs/${created[0].id}`)).body.verdict).toBe("revoked");
  expect((await included(created[1].id)).verdict).toBe("verified");
});

test("an account finds its own stamps and records, and never by a private value", async () => {
  const issuer = await newAccount(url, ["records", "stamps"]);
  const make = (number, degree) =>
    new Records(issuer.client).create({ schemaId, inputs: { number, name: "Zed", degree } });
  const [law, art] = [await make("s-1", "Droit pénal 100%"), await make("s-2", "Art")];
  const [one] = await issuer.client.stamp([`0x${"5e".repeat(32)}`, `0x${"6f".repeat(32)}`]);
  const found = async (route, q) =>
    (await issuer.call("GET", `${route}?${new URLSearchParams({ q })}`)).body.items.map(({ id }) => id);

  expect(await found("/records", "PENAL droit")).toEqual([law.id]);
  expect(await found("/records", "%")).toEqual([law.id]);
  expect(await found("/records", art.url)).toEqual([art.id]);
  for (const q of ["Zed", "s-1", "salt", "droit art", "\0x"])
    expect(await found("/records", q), q).toEqual([]);
  for (const q of ["5E5E5E", `sha256:${"5e".repeat(32)}`, one.hash, one.url])
    expect(await found("/account/stamps", q), q).toEqual([one.id]);
  expect(await found("/account/stamps", "5e")).toEqual([]);
});

test("neither the database nor the log holds a private or searchable value, a seed or a secret", async () => {
  const [dump, log] = [await dumpOf(databaseUrl), readFileSync(logFile, "utf8")];
  expect(dump).toContain("BSc");
  expect(log).toContain("/api/v1/records");
  for (const value of [
    "uillfeather",
    "1.337421",
    "1995-12-10",
    "unguessable",
    inputs.number,
    record.secret,
    record.disclosure.seed,
  ])
    expect((dump + log).includes(value), value).toBe(false);
});
