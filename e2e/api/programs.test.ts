import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import pg from "pg";
import { SealstoneClient, streamEvents, verifyBundle } from "sealstone";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { z } from "zod";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { actor, randomHash } from "../support/actor";
import { sealstone } from "../support/cli";
import { startReceiver } from "../support/receiver";
import { caller, randomAccount, signIn } from "../support/session";

const { url, config, databaseUrl } = inject("stack");
const database = new pg.Pool({ connectionString: databaseUrl });
const minter = actor(config, 2);
const eventually = (read) => expect.poll(read, { timeout: 60_000 });
let openApi, alice, bob;

/** Every answer in this file is held against the published description. */
function described(call) {
  return async (method, route, ...rest) => {
    const answer = await call(method, route, ...rest);
    const [bare] = route.split("?");
    const template =
      bare in openApi.paths
        ? bare
        : Object.keys(openApi.paths).find((name) =>
            new RegExp(`^${name.replace(/\{\w+\}/g, "[^/]+")}$`).test(bare),
          );
    const { responses } = openApi.paths[template][method.toLowerCase()];
    const { schema } =
      answer.status < 400
        ? responses[answer.status].content["application/json"]
        : { schema: openApi.components.schemas.Problem };
    if (schema)
      expect(z.fromJSONSchema(schema).safeParse(answer.body).error, `${method} ${route}`).toBeUndefined();
    return answer;
  };
}
const withKey = (key) => described(caller(url, { authorization: `Bearer ${key}` }));

async function newUser() {
  const account = randomAccount();
  const session = described(await signIn(url, account));
  const newKey = async (fields) => (await session("POST", "/account/keys", { name: "CI", ...fields })).body;
  const { key, id: keyId } = await newKey({ scopes: ["stamps", "events", "webhooks"] });
  return {
    account,
    address: account.address,
    session,
    newKey,
    key,
    keyId,
    call: withKey(key),
    client: new SealstoneClient({ url, apiKey: key }),
  };
}

async function take(events, count) {
  const taken = [];
  for await (const event of events) if (taken.push(event) === count) break;
  return taken;
}

async function tableText(table) {
  return JSON.stringify((await database.query(`SELECT * FROM "${table}"`)).rows, (_, value) =>
    value?.type === "Buffer" ? Buffer.from(value).toString("latin1") : value,
  );
}

beforeAll(async () => {
  openApi = (await caller(url)("GET", "/openapi.json")).body;
  [alice, bob] = [await newUser(), await newUser()];
});
afterAll(() => database.end());

test("the public routes answer as described, and every route that creates takes an Idempotency-Key", async () => {
  const { id, hash } = await minter.mint();
  for (const route of [
    "/health",
    "/config",
    `/proofs/${id}`,
    `/verify/${hash}`,
    "/proofs?limit=2",
    `/issuers/${minter.address}`,
    "/proofs/0",
  ]) {
    await described(caller(url))("GET", route);
  }
  const creating = Object.values(openApi.paths).flatMap(({ post }) =>
    post?.responses[201] || post?.responses[202] ? [post] : [],
  );
  expect(creating.length).toBeGreaterThan(5);
  expect(
    creating.filter(({ parameters }) => !parameters.some(({ name }) => name === "Idempotency-Key")),
  ).toEqual([]);
  expect(await (await fetch(`${url}/docs/api`)).text()).toContain("Timestamp hashes for free");
});

test("a key acts for its wallet within its scopes, until it expires or is revoked", async () => {
  const { id, key } = await bob.newKey({ scopes: ["stamps"], expiresAt: "2999-01-01T00:00:00Z" });
  const stamp = (as) => withKey(as)("POST", "/stamps", { hashes: [randomHash()] });
  expect((await bob.client.getProof((await stamp(key)).body.items[0].id)).issuer).toBe(bob.address);
  expect((await withKey(key)("GET", "/webhooks")).status).toBe(403);
  expect((await withKey(key)("POST", "/account/keys", { name: "more", scopes: ["events"] })).status).toBe(
    401,
  );
  expect((await bob.session("GET", "/account/keys")).body.items[0]).toMatchObject({
    id,
    lastUsedAt: expect.any(String),
  });
  expect(await tableText("ApiKey")).not.toContain(key.slice(4, -4));

  await database.query('UPDATE "ApiKey" SET "expiresAt" = now() WHERE id = $1', [id]);
  expect((await stamp(key)).body.detail).toContain("expired");
  await bob.session("DELETE", `/account/keys/${id}`);
  expect((await stamp(key)).body).toMatchObject({ status: 401, detail: expect.stringContaining("revoked") });
});

test("concurrent repeats get the first answer, which is not stored readable, and another body is refused", async () => {
  const [body, headers] = [{ hashes: [randomHash()] }, { "idempotency-key": "release-1" }];
  const answers = await Promise.all(
    Array.from({ length: 25 }, () => alice.call("POST", "/stamps", body, headers)),
  );
  expect(new Set(answers.map((answer) => JSON.stringify([answer.status, answer.body]))).size).toBe(1);
  expect((await alice.client.verify(body.hashes[0])).proofs).toHaveLength(1);
  const [{ id, secret }] = answers[0].body.items;
  expect(await tableText("RememberedAnswer")).not.toContain(secret);
  expect((await alice.call("POST", "/stamps", { hashes: [randomHash()] }, headers)).body.code).toBe(
    "IdempotencyKeyReused",
  );
  expect((await bob.call("POST", "/stamps", body, headers)).body.items[0].id).not.toBe(id);
});

test("the log streams in order, resumes with no gap, survives a lost listener, and ends with its key", async () => {
  const user = await newUser();
  const token = await minter.mint({}, user.address);
  await take(streamEvents(user.client, { after: "0" }), 1);
  await minter.mint({ previousId: token.id });
  await minter.registry("revokeProof", [BigInt(token.id), ""]);
  const first = await take(streamEvents(user.client, { after: "0" }), 3);
  expect(first.map(({ type, data }) => [type, data.proofId])).toEqual(
    ["proof.minted", "proof.superseded", "proof.revoked"].map((type) => [type, token.id]),
  );

  const stream = await fetch(`${url}/api/v1/events`, {
    headers: { authorization: `Bearer ${user.key}`, "last-event-id": first[1].id },
  });
  const live = take(streamEvents(user.client, { after: first[2].id }), 1);
  const killed = await database.query(
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'sealstone-events'",
  );
  expect(killed.rowCount).toBe(1);
  await bob.session("POST", `/proofs/${token.id}/contests`, { reason: "This one is mine, I believe." });
  expect(await live).toMatchObject([{ type: "proof.contested" }]);

  await user.session("DELETE", `/account/keys/${user.keyId}`);
  await minter.mint({}, user.address);
  const sent = await stream.text();
  expect(sent).toContain("proof.revoked");
  expect(sent).not.toMatch(/proof\.(minted|superseded)/);
});

test("a webhook passes the Standard Webhooks verifier through a retry, a replay and a rotation", async () => {
  const receiver = await startReceiver((response, count) =>
    response.writeHead(count === 1 ? 500 : 204).end(),
  );
  onTestFinished(receiver.close);
  const { id, secret } = (await bob.call("POST", "/webhooks", { url: receiver.url, types: ["proof.minted"] }))
    .body;
  const verified = (index, key = secret) =>
    new Webhook(key).verify(receiver.requests[index].body, receiver.requests[index].headers);
  const log = async () => (await bob.call("GET", `/webhooks/${id}/deliveries`)).body.items;
  const token = await minter.mint({}, bob.address);
  await eventually(log).toMatchObject([{ state: "delivered", attempts: [{ status: 500 }, { status: 204 }] }]);
  expect(verified(1)).toMatchObject({ type: "proof.minted", data: { proofId: token.id } });

  const rotated = (await bob.call("POST", `/webhooks/${id}/rotate`)).body.secret;
  await bob.call("POST", `/webhooks/${id}/deliveries/${(await log())[0].id}/replay`);
  await eventually(() => receiver.requests.length).toBe(3);
  expect([verified(2), verified(2, rotated)]).toEqual([verified(0), verified(0)]);
  expect(new Set(receiver.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
  expect(
    (await bob.call("POST", "/webhooks", { url: `http://127.0.0.2:${receiver.port}` })).body.detail,
  ).toContain("not a public address");
});

test("no account can read or change another's keys, events or webhooks", async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const [owner, stranger] = [alice, await newUser()];
  const hook = `/webhooks/${(await owner.call("POST", "/webhooks", { url: receiver.url })).body.id}`;
  const own = `/webhooks/${(await stranger.call("POST", "/webhooks", { url: receiver.url })).body.id}`;
  const delivery = (await owner.call("POST", `${hook}/test`)).body.id;
  await eventually(
    async () => (await owner.call("GET", "/account/events")).body.items.length,
  ).toBeGreaterThan(0);

  const attempts = [
    `DELETE /account/keys/${owner.keyId}`,
    `DELETE ${hook}`,
    `GET ${hook}/deliveries`,
    `POST ${hook}/test`,
    `POST ${hook}/rotate`,
    `POST ${hook}/deliveries/${delivery}/replay`,
    `POST ${own}/deliveries/${delivery}/replay`,
  ];
  for (const attempt of attempts)
    expect((await stranger.session(...attempt.split(" "))).status, attempt).toBe(404);
  const sizeOf = async (list) => (await stranger.session("GET", list)).body.items.length;
  expect(
    await Promise.all(["/account/keys", "/webhooks", "/account/events", "/account/stamps"].map(sizeOf)),
  ).toEqual([1, 1, 0, 0]);
  const token = await minter.mint({}, stranger.address);
  expect(await take(streamEvents(stranger.client, { after: "0" }), 1)).toMatchObject([
    { data: { proofId: token.id } },
  ]);
  expect((await owner.call("DELETE", hook)).status).toBe(200);
});

test("an export holds each stamp's bundle, which verifies after the account is erased", async () => {
  const user = await newUser();
  const stamps = await user.client.stamp(Array.from({ length: 101 }, randomHash), {
    urgent: true,
    unlisted: true,
  });
  await user.session("PUT", "/account/profile", { name: "Erasable Ltd" });
  await user.client.waitForProof(stamps[0].id, (proof) => proof.final);
  expect((await take(user.client.stamps(), Infinity)).map(({ id }) => id).sort()).toEqual(
    stamps.map(({ id }) => id).sort(),
  );
  const data = (await user.session("GET", "/account/export")).body;
  expect([data.profile.name, data.keys.length, data.stamps.length, data.events.length]).toEqual([
    "Erasable Ltd",
    1,
    101,
    101,
  ]);

  expect((await user.session("DELETE", "/account", { confirm: "erase" })).body.remains.join()).toContain(
    "on the chain",
  );
  const { rows } = await database.query(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'QuotaUse'",
  );
  for (const { tablename } of rows) {
    expect(
      (await database.query(`SELECT FROM "${tablename}" r WHERE strpos(r::text, $1) > 0`, [user.address]))
        .rowCount,
      tablename,
    ).toBe(0);
  }
  const question = {
    bundle: data.stamps[0].bundle,
    rpcUrl: config.rpcUrl,
    trust: [config.contracts.registry],
    issuer: user.address,
  };
  expect((await verifyBundle(question)).verdict).toBe("verified");
});

test("the examples in the docs print what they say", async () => {
  const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-docs-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  ["node_modules", "dist"].forEach((folder) => mkdirSync(path.join(cwd, folder)));
  symlinkSync(process.cwd(), path.join(cwd, "node_modules/sealstone"));
  symlinkSync(path.resolve("node_modules/viem"), path.join(cwd, "node_modules/viem"));
  ["release.zip", "dist/app.zip"].forEach((name) => writeFileSync(path.join(cwd, name), randomHash()));
  const env = {
    SEALSTONE_URL: url,
    SEALSTONE_API_KEY: (await newUser()).key,
    RPC_URL: config.rpcUrl,
    SEALSTONE_PRIVATE_KEY: anvilKey(6),
  };

  const page = readFileSync("docs/api.md", "utf8");
  const examples = [...page.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
  expect(examples).toHaveLength(5);
  for (const code of examples) {
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", code], {
      cwd,
      env,
    });
    expect(stdout.trim(), code).toBe(/console\.log.* \/\/ (.*)/.exec(code)[1]);
  }
  const step = /run: sealstone (.*) >/.exec(page)[1].replace("*", "app.zip").split(" ");
  expect(await sealstone(step, { cwd, env })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Saved dist/app.zip.sealstone.json"),
  });
});

test("the SDK bundles for a browser, with no server code", async () => {
  const { metafile } = await build({
    entryPoints: ["dist/sdk/index.js"],
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  expect(
    Object.keys(metafile.inputs).filter((file) => /node_modules\/(next|@prisma|pg)\//.test(file)),
  ).toEqual([]);
});
