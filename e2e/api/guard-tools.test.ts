import { createHash } from "node:crypto";
import { guardTools, SealstoneClient } from "sealstone";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { expect, inject, test } from "vitest";
import { newAgent, reviewAs } from "../support/agents";
import { caller } from "../support/session";

const { url } = inject("stack");
const reviewer = privateKeyToAccount(generatePrivateKey());
const mapping = { pay: { target: "to", amount: "euros", decimals: 2 } };
const sha256 = (text) => `0x${createHash("sha256").update(text).digest("hex")}`;

async function bank(options = {}) {
  const agent = await newAgent(url, {
    allow: [{ action: "tool.pay", target: "acme", ceiling: 50_000 }, { action: "tool.read*" }],
    approvals: [{ fromAmount: 10_000, reviewers: [reviewer.address] }],
  });
  const ran = [];
  const tools = {
    pay: (given) => void ran.push(given) || { paid: true },
    wipe: () => ran.push("wipe"),
    readBroken: () => Promise.reject(new RangeError("no such page")),
    async *readLines({ count }) {
      try {
        for (let line = 1; line <= count; line++) yield line;
        return "end";
      } finally {
        ran.push("closed");
      }
    },
    async *stream() {
      yield ran.push("stream");
    },
  };
  const outcomes = async () => {
    const { items } = (await agent.session("GET", "/intents")).body;
    const histories = await Promise.all(
      items.map(({ id }) => agent.session("GET", `/intents/${id}/history`)),
    );
    return histories
      .flatMap(({ body }) => body.entries.filter(({ type }) => type === "outcome").map(({ data }) => data))
      .reverse();
  };
  const guard = (client = agent.client) => guardTools(client, tools, { mapping, ...options });
  return { agent, ran, outcomes, guard, tools: guard() };
}

test("a tool runs only within the grant, and the log has hashes of its arguments and its result", async () => {
  const { agent, tools, ran, outcomes } = await bank();
  const given = { to: "acme", euros: 12.5, memo: "unguessable-memo" };
  expect(await tools.pay(given, { signal: new AbortController().signal })).toEqual({ paid: true });
  await expect(tools.readBroken()).rejects.toThrow(RangeError);
  for (const [call, reason] of [
    [() => tools.wipe(), "NO_MATCHING_RULE"],
    [() => tools.pay({ to: "other", euros: 1 }), "NO_MATCHING_RULE"],
    [() => tools.pay('{"to": "acme", "euros": 500.001}'), "OVER_CEILING"],
    [() => tools.pay('{"to": "acme", "euros": 900, "euros": 1}'), "REFUSED"],
    [() => tools.pay({ to: "acme" }), "REFUSED"],
    [() => tools.stream().next(), "NO_MATCHING_RULE"],
  ])
    await expect(call()).rejects.toMatchObject({
      name: "GuardError",
      reason,
      message: expect.stringContaining(reason),
    });
  expect(ran).toEqual([given]);
  await expect
    .poll(outcomes)
    .toMatchObject([{ outcome: "success", resultHash: sha256('{"paid":true}') }, { outcome: "failure" }]);
  const { items } = (await agent.session("GET", "/intents")).body;
  expect(items.at(-1).intent).toMatchObject({
    target: "acme",
    amount: "1250",
    payload: { argumentsHash: sha256('{"euros":12.5,"memo":"unguessable-memo","to":"acme"}') },
  });
  expect(JSON.stringify((await agent.session("GET", "/account/export")).body)).not.toContain("unguessable");
});

test("a generator stays one, and is reported and closed also when its reader stops early", async () => {
  const { tools, ran, outcomes } = await bank();
  const whole = tools.readLines({ count: 1 });
  expect([await whole.next(), await whole.next()]).toEqual([
    { value: 1, done: false },
    { value: "end", done: true },
  ]);
  for await (const line of tools.readLines({ count: 9 })) if (line === 2) break;
  expect(ran).toEqual(["closed", "closed"]);
  await expect.poll(outcomes).toMatchObject([
    { outcome: "success", resultHash: sha256(`["${sha256("1")}"]`) },
    { outcome: "success", resultHash: sha256(`["${sha256("1")}","${sha256("2")}"]`) },
  ]);
});

test("an approval lets the repeated call through once, in another process too", async () => {
  const { tools, guard, ran } = await bank({ onDenied: (error) => error });
  const given = { to: "acme", euros: 100 };
  const { decided, message } = await tools.pay(given);
  expect(message).toContain(decided.approvalUrl);
  expect((await caller(url)("GET", `/approvals/${decided.id}`)).body.arguments).toBe(JSON.stringify(given));
  await reviewAs(url, reviewer, decided);
  expect((await tools.pay({ ...given, memo: "more" })).reason).toBe("APPROVAL_RULE");
  const answers = await Promise.all([guard().pay(given), guard().pay(given), guard().pay(given)]);
  expect(answers.filter(({ paid }) => paid)).toHaveLength(1);
  expect(ran).toEqual([given]);
});

test("a call that was cancelled, or changed while it waited, does not run when it is approved", async () => {
  let onApproval;
  const { tools, ran } = await bank({ waitMs: 20_000, onApproval: (asked) => onApproval(asked) });
  const [given, controller] = [{ to: "acme", euros: 100 }, new AbortController()];
  onApproval = (asked) => reviewAs(url, reviewer, asked).then(() => controller.abort());
  await expect(tools.pay({ ...given, memo: "a" }, { controller })).rejects.toThrow(/aborted/);
  onApproval = (asked) => reviewAs(url, reviewer, asked).then(() => (given.euros = 400));
  await expect(tools.pay(given)).rejects.toThrow(/changed while the call waited/);
  expect(ran).toEqual([]);
});

test("nothing runs while the site is unreachable", async () => {
  const { guard, ran } = await bank();
  const client = new SealstoneClient({ url: `${url}/nowhere`, apiKey: "key", retries: 0 });
  await expect(guard(client).pay({ to: "acme", euros: 1 })).rejects.toMatchObject({ reason: "UNREACHABLE" });
  expect(ran).toEqual([]);
});
