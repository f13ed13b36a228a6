import { createServer } from "node:http";
import { Authority, reviewTypedData, SealstoneClient, verifyAuditLog, verifyReceipt } from "sealstone";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { actor, randomHash } from "../support/actor";
import { newAgent, reviewAs, signGrant } from "../support/agents";
import { sealstone } from "../support/cli";
import { query } from "../support/database";
import { caller, newAccount, randomAccount, signIn } from "../support/session";

const { url, config, databaseUrl } = inject("stack");
const [ann, ben, cy] = [1, 2, 3].map(randomAccount);
const reviewers = [ann.address, ben.address, cy.address];
const payments = {
  allow: [{ action: "pay.*", ceiling: 500 }, { action: "sealstone.audit.read" }],
  dailyBudget: 600,
  approvals: [{ fromAmount: 100, reviewers, threshold: 2 }],
};
const pay = (amount) => ({ action: "pay.invoice", target: "acme", amount });
const jwks = async () => (await fetch(`${url}/.well-known/jwks.json`)).json();
const logOf = async ({ session }) => (await session("GET", "/audit/export")).body;
const setState = ({ session, keyId }, state) =>
  session("PUT", `/account/keys/${keyId}/grant/state`, { state });

async function exported({ key }) {
  const text = await (
    await fetch(`${url}/api/v1/audit/export`, { headers: { authorization: `Bearer ${key}` } })
  ).text();
  return text.trim().split("\n");
}

test("only the owner's signature makes a grant, a halt holds at once, and an old grant cannot come back", async () => {
  const owner = await newAccount(url, ["stamps"]);
  const ask = async () => (await owner.call("POST", "/intents", pay(1))).body.reason;
  expect(await ask()).toBe("NO_GRANT");
  expect((await signGrant({ ...owner, account: ann }, payments)).status).toBe(403);
  const { request } = await signGrant(owner, payments);
  const put = (body, call = owner.session) => call("PUT", `/account/keys/${owner.keyId}/grant`, body);
  expect((await put({ ...request, grant: { ...request.grant, dailyBudget: 601 } })).status).toBe(403);
  expect((await put(request, owner.call)).status).toBe(401);

  expect(await ask()).toBe("WITHIN_GRANT");
  await setState(owner, "halted");
  expect(await ask()).toBe("GRANT_HALTED");
  expect((await owner.call("GET", "/account/stamps")).body.detail).toContain("GRANT_HALTED");
  await setState(owner, "active");
  expect(await ask()).toBe("WITHIN_GRANT");
  await setState(owner, "revoked");
  expect([(await setState(owner, "active")).status, (await put(request)).status]).toEqual([409, 409]);
  expect(await ask()).toBe("GRANT_REVOKED");
  expect((await owner.call("POST", "/stamps", { hashes: [randomHash()] })).status).toBe(403);
});

test("an approval takes two named reviewers, serves one intent, and is judged again when it is given", async () => {
  const agent = await newAgent(url, payments);
  const [first, twin, third] = [
    await agent.ask(pay(400)),
    await agent.ask(pay(400)),
    await agent.ask(pay(100)),
  ];
  expect(first).toMatchObject({
    decision: "APPROVAL_REQUIRED",
    approvalUrl: `${url}/approvals/${first.id}`,
    used: "0",
  });
  expect((await reviewAs(url, agent.account, first)).code).toBe("Forbidden");
  const signed = {
    reviewer: ann.address,
    verdict: "approve",
    signature: await ann.signTypedData(reviewTypedData(31337, first, "approve")),
  };
  expect((await agent.call("POST", `/approvals/${first.id}/reviews`, signed)).status).toBe(403);
  expect((await caller(url)("POST", `/approvals/${twin.id}/reviews`, signed)).status).toBe(403);

  for (const asked of [first, first, twin])
    expect((await reviewAs(url, ann, asked)).decision).toBe("APPROVAL_REQUIRED");
  const approved = await reviewAs(url, ben, first);
  expect(approved).toMatchObject({ decision: "ALLOW", reason: "APPROVED", used: "400" });
  expect(approved.receipt).toBeUndefined();
  expect((await reviewAs(url, ben, twin)).reason).toBe("OVER_BUDGET");
  expect((await reviewAs(url, cy, third, "reject")).reason).toBe("REJECTED");
  expect((await reviewAs(url, ann, third)).code).toBe("Conflict");

  const stale = await agent.ask(pay(100));
  await signGrant(agent, { ...payments, approvalSeconds: 1 });
  await reviewAs(url, ann, stale);
  expect((await reviewAs(url, ben, stale)).reason).toBe("GRANT_CHANGED");
  const late = await agent.ask(pay(100));
  expect((await new Authority(agent.client).waitForDecision(late)).reason).toBe("APPROVAL_EXPIRED");
  expect((await reviewAs(url, ann, late)).code).toBe("Conflict");
});

test("the grant covers what the key does in Sealstone, and an approval lets one request through", async () => {
  const rules = {
    allow: [{ action: "sealstone.stamps.write" }],
    dailyBudget: 4,
    approvals: [{ fromAmount: 2, reviewers }],
  };
  const agent = await newAgent(url, rules, ["stamps", "webhooks"]);
  const stamp = async (hashes) =>
    (await agent.call("POST", "/stamps", { hashes, secret: "a secret for no log" })).body;
  expect((await stamp([randomHash()])).items).toHaveLength(1);
  expect((await agent.call("GET", "/webhooks")).status).toBe(403);

  const two = [randomHash(), randomHash()];
  const held = await stamp(two);
  expect(held.code).toBe("ApprovalRequired");
  expect(await stamp(two)).toEqual(held);
  await reviewAs(url, ann, (await caller(url)("GET", `/approvals/${held.detail.split("/").at(-1)}`)).body);
  expect((await stamp([two[0], randomHash()])).detail).toContain("OVER_BUDGET");
  expect((await stamp(two)).items).toHaveLength(2);
  expect((await stamp(two)).detail).toContain("OVER_BUDGET");
  expect(JSON.stringify((await agent.session("GET", "/account/export")).body.auditLog)).not.toContain(
    "a secret for no log",
  );
});

test("a receipt verifies offline, for its own intent and audience, also after a rotation", async () => {
  const agent = await newAgent(url, payments);
  const intent = { ...pay(5), payload: { b: 1.5, a: ["é"] } };
  const { receipt } = await agent.ask({ ...intent, audience: "bank" });
  const { kid } = (await (await signIn(url, actor(config, 0).account))("POST", "/admin/signing-keys")).body;
  expect(Buffer.from((await agent.ask(intent)).receipt.split(".")[0], "base64url").toString()).toContain(kid);

  const question = {
    jwks: await jwks(),
    intent: { ...intent, amount: "5", payload: { a: ["é"], b: 1.5 } },
    audience: "bank",
  };
  expect(await verifyReceipt(receipt, question)).toMatchObject({ decision: "ALLOW", account: agent.address });
  await expect(verifyReceipt(receipt, { ...question, intent: pay(6) })).rejects.toThrow(/another intent/);
  await expect(verifyReceipt(receipt, { ...question, audience: "shop" })).rejects.toThrow(/aud/);
  await expect(verifyReceipt(receipt.replace(/\.e/, ".f"), question)).rejects.toThrow(/does not verify/);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_600_000 });
  onTestFinished(() => vi.useRealTimers());
  await expect(verifyReceipt(receipt, question)).rejects.toThrow(/exp/);
  expect((await verifyReceipt(receipt, { ...question, allowExpired: true })).decision).toBe("ALLOW");
});

test("guard fails closed: on a denial, an outage, and an ALLOW that is not its own", async () => {
  const agent = await newAgent(url, payments);
  const work = vi.fn();
  const [earlier, denied] = [await agent.ask(pay(1)), await agent.ask(pay(501))];
  await expect(new Authority(agent.client).guard(pay(501), work)).rejects.toMatchObject({
    name: "GuardError",
    reason: "OVER_CEILING",
  });
  await expect(new Authority(agent.client).guard(pay(100), work)).rejects.toMatchObject({
    reason: "APPROVAL_RULE",
  });

  let answer;
  const liar = createServer((_, response) => response.end(JSON.stringify(answer))).listen(0, "127.0.0.1");
  await new Promise((resolve) => liar.once("listening", resolve));
  const fooled = new Authority(
    new SealstoneClient({ url: `http://127.0.0.1:${liar.address().port}`, retries: 0 }),
    { jwks: await jwks() },
  );
  for ([answer] of [[earlier], [{ ...denied, decision: "ALLOW" }], [{ decision: "ALLOW" }]])
    await expect(fooled.guard(answer.intent ?? pay(1), work)).rejects.toMatchObject({
      reason: "BAD_RECEIPT",
    });
  liar.close();
  liar.closeAllConnections();
  await expect(fooled.guard(pay(1), work)).rejects.toMatchObject({ reason: "UNREACHABLE" });
  expect(work).not.toHaveBeenCalled();
});

test("the command runs only when allowed, and its outcome, a contest and an override are new entries", async () => {
  const agent = await newAgent(url, payments);
  const guarded = (amount, code) =>
    sealstone(["guard", "--action", "pay.x", "--amount", amount, "--", process.execPath, "-e", code], {
      env: agent.env,
    });
  expect(await guarded("1", "console.log('ran $HOME')")).toMatchObject({ status: 0, stdout: "ran $HOME\n" });
  expect((await guarded("1", "process.exit(7)")).status).toBe(7);
  expect(await guarded("501", "console.log('ran')")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("OVER_CEILING"),
  });

  const [denied, , allowed] = (await agent.session("GET", "/intents")).body.items;
  const stranger = await newAccount(url, ["intents"]);
  const { key: sibling } = (
    await agent.session("POST", "/account/keys", { name: "Another", scopes: ["intents"] })
  ).body;
  for (const key of [stranger.key, sibling])
    expect(
      (await agent.call("GET", `/intents/${denied.id}`, undefined, { authorization: `Bearer ${key}` }))
        .status,
    ).toBe(404);
  expect((await agent.call("POST", `/intents/${denied.id}/outcome`, { outcome: "success" })).status).toBe(
    409,
  );
  await agent.session("POST", `/intents/${allowed.id}/remarks`, { kind: "contest", text: "Wrong supplier" });
  const override = async (account) =>
    (
      await agent.session("POST", `/intents/${denied.id}/override`, {
        signature: await account.signTypedData(reviewTypedData(31337, denied, "override")),
      })
    ).body;
  expect((await override(ann)).code).toBe("Forbidden");
  expect(await override(agent.account)).toMatchObject({
    decision: "ALLOW",
    reason: "OVERRIDDEN",
    used: "503",
  });
  expect((await agent.session("GET", "/account/agents")).body.items).toMatchObject([
    { score: 8, spentToday: "503" },
  ]);
  expect((await agent.session("GET", `/intents/${denied.id}/history`)).body.similar).toHaveLength(2);

  const types = (await exported(agent)).flatMap((line) => JSON.parse(line).type ?? []);
  expect(types.join()).toBe(
    "grant.signed,decision,outcome,decision,outcome,decision,contest,review,decision",
  );
  const verdictOf = async (lines) => (await verifyAuditLog({ lines, rpcUrl: config.rpcUrl })).verdict;
  await expect
    .poll(async () => verdictOf(await exported(agent)), { timeout: 60_000, interval: 500 })
    .toBe("verified");
  expect(
    await verdictOf((await exported(agent)).map((line) => line.replace(/"existedAt":"2/, '"existedAt":"1'))),
  ).toBe("mismatch");
  await query(
    databaseUrl,
    `UPDATE "AuditEntry" SET text = replace(text, 'Wrong', 'Right') WHERE account = $1`,
    [agent.address],
  );
  const printed = await sealstone(["audit", "verify", "-", "--rpc", config.rpcUrl], {
    input: (await sealstone(["audit", "export"], { env: agent.env })).stdout,
  });
  expect(printed).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Entry 7 on line \d+ was edited/),
  });
});

test("good outcomes lift a key out of the tier that needs approval", async () => {
  const agent = await newAgent(url, {
    allow: [{ action: "*" }],
    approvals: [{ action: "pay.*", belowTier: 1, reviewers }],
  });
  expect((await agent.ask(pay(1))).decision).toBe("APPROVAL_REQUIRED");
  for (let run = 0; run < 7; run++) await new Authority(agent.client).guard({ action: "read" }, () => {});
  expect((await agent.ask(pay(1))).decision).toBe("ALLOW");
  expect(await logOf(agent)).toContain('"type":"tier.changed"');
  expect((await agent.session("DELETE", "/account", { confirm: "erase" })).status).toBe(200);
  expect(
    await query(databaseUrl, 'SELECT seq FROM "AuditEntry" WHERE account = $1', [agent.address]),
  ).toEqual([]);
});
