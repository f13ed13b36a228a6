import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { randomHash } from "../support/actor";
import { query } from "../support/database";
import { newAccount } from "../support/session";

const { url, databaseUrl } = inject("stack");
const sql = (text, values = undefined) => query(databaseUrl, text, values);
let owner, hook, proofId, intentId;

// The connection dies at the moment between the work and its answer.
beforeAll(async () => {
  owner = await newAccount(url, ["intents"]);
  hook = (await owner.session("POST", "/webhooks", { url: "http://127.0.0.1:9/" })).body;
  proofId = (await owner.session("POST", "/stamps", { hashes: [randomHash()] })).body.items[0].id;
  intentId = (await owner.call("POST", "/intents", { action: "pay" })).body.id;
  await sql(`
    CREATE SCHEMA crash;
    CREATE TABLE crash.armed (caller text);
    CREATE FUNCTION crash.die() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      PERFORM pg_terminate_backend(pg_backend_pid()) FROM crash.armed WHERE caller = NEW.caller;
      RETURN NEW;
    END $$;
    CREATE TRIGGER die BEFORE INSERT OR UPDATE ON "RememberedAnswer"
      FOR EACH ROW WHEN (NEW.sealed IS NOT NULL) EXECUTE FUNCTION crash.die()`);
});
afterAll(async () => {
  await sql("DROP SCHEMA crash CASCADE");
  await owner.session("DELETE", "/account", { confirm: "erase" });
});

const document = {
  schemaId: "c42e2516",
  inputs: {
    sha256: randomHash(),
    dateCreated: "2020-01-01",
    expires: "2999-01-01",
    creator: "A",
    category: "b",
    description: "c",
  },
};

test.each([
  ["/stamps", { hashes: [randomHash()] }, `"Stamp" WHERE issuer = $1`],
  ["/records", document, `"Record" JOIN "Stamp" USING (id) WHERE issuer = $1`],
  ["/schemas", { name: "Once", inputs: ["a"] }, `"Schema" WHERE creator = $1`],
  ["/account/keys", { name: "Once", scopes: ["stamps"] }, `"ApiKey" WHERE address = $1`],
  ["/webhooks", { url: "http://127.0.0.1:9/" }, `"Webhook" WHERE address = $1`],
  ["/webhooks/HOOK/rotate", {}, `"Webhook" WHERE address = $1 AND "rotatedAt" IS NOT NULL`],
  [
    "/webhooks/HOOK/test",
    {},
    `"Delivery" d JOIN "Webhook" w ON w.id = "webhookId" WHERE address = $1 AND type = 'webhook.test'`,
  ],
  ["/proofs/PROOF/contests", { reason: "It is not theirs, it is mine." }, `"Contest" WHERE contester = $1`],
  ["/intents", { action: "pay" }, `"Intent" WHERE account = $1`],
  ["/intents/INTENT/remarks", { kind: "note", text: "Once" }, `"AuditEntry" WHERE account = $1`],
])(
  "a crash before the answer of POST %s is saved undoes its work, and a retry does it once",
  async (route, body, rows) => {
    const path = route.replace("HOOK", hook.id).replace("PROOF", proofId).replace("INTENT", intentId);
    const key = { "idempotency-key": randomUUID() };
    const send = () => (route === "/intents" ? owner.call : owner.session)("POST", path, body, key);
    const count = async () => (await sql(`SELECT FROM ${rows}`, [owner.address])).length;
    const before = await count();

    await sql("INSERT INTO crash.armed VALUES ($1)", [owner.address]);
    const crashed = await send();
    await sql("DELETE FROM crash.armed");
    expect(crashed.status).toBeGreaterThanOrEqual(500);
    expect(await count()).toBe(before);

    const [first, second] = await Promise.all([send(), send()]);
    expect(first.status).toBeLessThan(300);
    expect(second.body).toEqual(first.body);
    expect(await count()).toBe(before + 1);
  },
);
