import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { roleIds } from "@/lib/chain/roles";
import { actor } from "../support/actor";
import { caller, randomAccount, signIn } from "../support/session";

const { url, config } = inject("stack");
const root = actor(config, 0);

const ADMIN = ["admin"];
const SIGNED_IN = ["admin", "issuer", "confirmer", "holder", "stranger"];
const ANYONE = [...SIGNED_IN, "nobody"];

// The route, who gets past its `auth`, and the status that they then get. No body is sent, and each path
// parameter is 0, so that nothing changes. Signing out comes last, because it ends the sessions.
const TABLE = [
  ["GET /account/profile", SIGNED_IN, 200],
  ["PUT /account/profile", SIGNED_IN, 200],
  ["GET /admin/contests", ADMIN, 200],
  ["POST /admin/contests/[id]/decisions", ADMIN, 400],
  ["POST /admin/debts/[id]/repaid", ADMIN, 400],
  ["POST /admin/jobs/[id]/retry", ADMIN, 400],
  ["GET /admin/doctor", ADMIN, 200],
  ["GET /admin/overview", ADMIN, 200],
  ["GET /admin/roles", ADMIN, 200],
  ["GET /admin/roles/history", ADMIN, 200],
  ["GET /metrics", [], 401],
  ["GET /proofs/[id]/contests", SIGNED_IN, 404],
  ["POST /proofs/[id]/contests", SIGNED_IN, 400],
  ["GET /schemas", SIGNED_IN, 200],
  ["POST /schemas", ANYONE, 400],
  ["GET /records", SIGNED_IN, 200],
  ["POST /records", SIGNED_IN, 400],
  ["GET /records/import", SIGNED_IN, 400],
  ["POST /records/import", SIGNED_IN, 400],
  ["POST /records/import/find", SIGNED_IN, 400],
  ["POST /records/import/withdraw", SIGNED_IN, 400],
  ["GET /account/agents", SIGNED_IN, 200],
  ["PUT /account/keys/[id]/grant", SIGNED_IN, 400],
  ["PUT /account/keys/[id]/grant/state", SIGNED_IN, 400],
  ["GET /intents", SIGNED_IN, 200],
  ["POST /intents", SIGNED_IN, 400],
  ["GET /intents/[id]", SIGNED_IN, 404],
  ["GET /intents/[id]/history", SIGNED_IN, 404],
  ["POST /intents/outcomes", SIGNED_IN, 400],
  ["POST /intents/tools", SIGNED_IN, 400],
  ["PUT /intents/[id]/arguments", SIGNED_IN, 400],
  ["POST /intents/[id]/outcome", SIGNED_IN, 400],
  ["POST /intents/[id]/override", SIGNED_IN, 400],
  ["POST /intents/[id]/remarks", SIGNED_IN, 400],
  ["GET /audit/export", SIGNED_IN, 200],
  ["POST /admin/signing-keys", ADMIN, 201],
  ["GET /devices", SIGNED_IN, 200],
  ["POST /devices", SIGNED_IN, 400],
  ["DELETE /devices/[id]", SIGNED_IN, 404],
  ["GET /messages", SIGNED_IN, 200],
  ["POST /messages", SIGNED_IN, 400],
  ["GET /messages/[id]", SIGNED_IN, 404],
  ["GET /messages/[id]/parts/[number]", SIGNED_IN, 404],
  ["PUT /messages/[id]/parts/[number]", SIGNED_IN, 404],
  ["POST /messages/[id]/read", SIGNED_IN, 404],
  ["POST /messages/[id]/acknowledgement", SIGNED_IN, 400],
  ["GET /threads", SIGNED_IN, 200],
  ["GET /threads/[id]", SIGNED_IN, 200],
  ["GET /inbox", SIGNED_IN, 200],
  ["PUT /inbox", SIGNED_IN, 400],
  ["GET /inbox/quota", SIGNED_IN, 200],
  ["PUT /inbox/contacts/[address]", SIGNED_IN, 400],
  ["PUT /inbox/groups", SIGNED_IN, 400],
  ["DELETE /inbox/groups/[id]", SIGNED_IN, 404],
  ["POST /stamps", ANYONE, 400],
  ["DELETE /account", SIGNED_IN, 400],
  ["GET /account/events", SIGNED_IN, 200],
  ["GET /account/export", SIGNED_IN, 200],
  ["GET /account/keys", SIGNED_IN, 200],
  ["POST /account/keys", SIGNED_IN, 400],
  ["DELETE /account/keys/[id]", SIGNED_IN, 404],
  ["POST /account/keys/[id]/disown", SIGNED_IN, 400],
  ["GET /account/notifications", SIGNED_IN, 200],
  ["PUT /account/notifications", SIGNED_IN, 400],
  ["PUT /account/notifications/email", SIGNED_IN, 400],
  ["DELETE /account/notifications/email", SIGNED_IN, 200],
  ["POST /account/notifications/browsers", SIGNED_IN, 400],
  ["DELETE /account/notifications/browsers/[id]", SIGNED_IN, 404],
  ["POST /account/notifications/test", SIGNED_IN, 409],
  ["POST /account/revocations", SIGNED_IN, 400],
  ["GET /account/stamps", SIGNED_IN, 200],
  ["GET /events", SIGNED_IN, 400],
  ["GET /webhooks", SIGNED_IN, 200],
  ["POST /webhooks", SIGNED_IN, 400],
  ["DELETE /webhooks/[id]", SIGNED_IN, 404],
  ["GET /webhooks/[id]/deliveries", SIGNED_IN, 404],
  ["POST /webhooks/[id]/deliveries/[deliveryId]/replay", SIGNED_IN, 404],
  ["POST /webhooks/[id]/rotate", SIGNED_IN, 404],
  ["POST /webhooks/[id]/test", SIGNED_IN, 404],
  ["POST /worker/run", [], 401],
  ["GET /auth/session", ANYONE, 200],
  ["POST /auth/sign-in", ANYONE, 400],
  ["POST /auth/sign-out", ANYONE, 200],
];

const accounts = Object.fromEntries(SIGNED_IN.map((who) => [who, randomAccount()]));
const callers = { nobody: caller(url) };
const request = (call, route, headers = {}) =>
  call(...route.replace(/\[.+?\]/g, "0").split(" "), undefined, {
    "last-event-id": "so that no stream opens",
    ...headers,
  });

beforeAll(async () => {
  for (const role of ["admin", "issuer", "confirmer"])
    await root.registry("grantRole", [roleIds[role], accounts[role].address]);
  await root.mint({}, accounts.holder.address);
  for (const who of SIGNED_IN) callers[who] = await signIn(url, accounts[who]);
});
afterAll(async () => {
  for (const role of ["admin", "issuer", "confirmer"])
    await root.registry("revokeRole", [roleIds[role], accounts[role].address]);
});

test("the table has a row for each route with an auth, and each admin route has one", () => {
  const files = readdirSync("app", { recursive: true }).filter((file) => path.basename(file) === "route.ts");
  const guarded = files.flatMap((file) => {
    const routePath = `/${path.dirname(file).replaceAll(path.sep, "/").replace("api/v1/", "")}`;
    const [shared, ...handlers] = readFileSync(path.join("app", file), "utf8").split(
      /^export const (?=[A-Z]+ =)/m,
    );
    return handlers
      .filter((source) => /\bauth[:,]/.test(shared + source) || routePath.startsWith("/admin"))
      .map((source) => `${source.split(" ")[0]} ${routePath}`);
  });
  expect(TABLE.map(([route]) => route).sort()).toEqual(guarded.sort());
});

test("a write from another site's page, or from none, is refused even with an admin's cookie", async () => {
  for (const [route] of TABLE.filter(([route, allowed]) => allowed.length > 0 && !route.startsWith("GET"))) {
    for (const origin of ["https://other.test", "null", ""]) {
      expect((await request(callers.admin, route, { origin })).status, `${route} from ${origin}`).toBe(403);
    }
  }
});

test("a revoked admin is out at once", async () => {
  const args = [roleIds.admin, accounts.admin.address];
  expect((await callers.admin("GET", "/admin/roles")).status).toBe(200);
  await root.registry("revokeRole", args);
  expect((await callers.admin("GET", "/admin/roles")).status).toBe(403);
  await root.registry("grantRole", args);
});

test.each(TABLE)("%s lets in %j", async (route, allowed, status) => {
  for (const who of ANYONE) {
    // A session that lacks the right is forbidden. Where no session counts, it is as good as none.
    const refusal = who === "nobody" || allowed.length === 0 ? 401 : 403;
    expect((await request(callers[who], route)).status, who).toBe(allowed.includes(who) ? status : refusal);
  }
});
