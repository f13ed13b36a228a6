import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { createMcpHandler } from "@modelcontextprotocol/server";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { newAgent, reviewAs, signGrant } from "../support/agents";
import { sealstone } from "../support/cli";
import {
  bank,
  everything,
  gateCommand,
  listeningGate,
  serveHttp,
  stdioClient,
  withSessions,
} from "../support/mcp";
import { createBank } from "../support/mcp-bank.mjs";
import { newCorrespondent } from "../support/messages";
import { caller, randomAccount } from "../support/session";

const { url, config } = inject("stack");
const ann = randomAccount();
const rulesFor = (reviewer) => ({
  allow: [
    { action: "mcp.*", ceiling: 500 },
    { action: "sealstone.messages.*" },
    { action: "sealstone.audit.read" },
  ],
  dailyBudget: 10_000,
  approvals: [{ action: "mcp.*", fromAmount: 100, reviewers: [reviewer], threshold: 1 }],
});
const rules = rulesFor(ann.address);
const payment = { target: "to", amount: "cents" };
const map = ["--map", JSON.stringify({ pay: payment, confirm: payment, "get-sum": { amount: "a" } })];
const pay = (cents, name = "pay") => ({ name, arguments: { to: "Zoë", cents } });
const newest = { versionNegotiation: { mode: { pin: "2026-07-28" } }, capabilities: { elicitation: {} } };
const soon = (check) => vi.waitFor(check, { timeout: 20_000 });

const said = (result) => result.content[0].text;
const ledgerOf = async (client) => JSON.parse(said(await client.callTool({ name: "ledger" })));
const approvalIn = async (text) => (await caller(url)("GET", `/approvals/${/int_\w+/.exec(text)[0]}`)).body;

async function through(env, args, options = {}) {
  const client = await stdioClient(gateCommand(...map, ...args), env, options);
  onTestFinished(() => client.close());
  return client;
}

async function logOf({ key }) {
  const answer = await fetch(`${url}/api/v1/audit/export`, { headers: { authorization: `Bearer ${key}` } });
  const text = await answer.text();
  const entries = text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const of = (wanted) => entries.filter(({ type }) => type === wanted).map(({ data }) => data);
  return { text, decisions: of("decision"), outcomes: of("outcome") };
}

test("the reference server works through the gate, which logs each call and keeps its secrets", async () => {
  const agent = await newAgent(url, rules);
  const env = { ...agent.env, SEALSTONE_PRIVATE_KEY: "hidden", OWN_TOKEN: "kept" };
  const client = await through(env, ["--run", "r1", "--", ...everything], { capabilities: { sampling: {} } });
  client.setRequestHandler("sampling/createMessage", () => ({
    role: "assistant",
    model: "m",
    content: { type: "text", text: "sampled" },
  }));
  expect(said(await client.callTool({ name: "echo", arguments: { message: "hi" } }))).toBe("Echo: hi");
  expect((await client.callTool({ name: "echo", arguments: {} })).isError).toBe(true);
  const denied = await client.callTool({ name: "get-sum", arguments: { a: 501, b: 1 } });
  expect([denied.isError, said(denied)]).toEqual([true, expect.stringMatching(/OVER_CEILING.*500/)]);
  expect(
    said(await client.callTool({ name: "trigger-sampling-request", arguments: { prompt: "?" } })),
  ).toContain("sampled");
  const seen = JSON.parse(said(await client.callTool({ name: "get-env", arguments: {} })));
  expect([seen.OWN_TOKEN, seen.SEALSTONE_API_KEY, seen.SEALSTONE_PRIVATE_KEY]).toEqual([
    "kept",
    undefined,
    undefined,
  ]);
  expect((await client.listPrompts()).prompts).not.toEqual([]);

  const ask = (method, params): Promise<Record<string, never>> =>
    client.request({ method, params }, z.looseObject({})) as never;
  const { task } = await ask("tools/call", {
    name: "simulate-research-query",
    arguments: { topic: "x" },
    task: {},
  });
  expect((await ask("tasks/cancel", { taskId: task["taskId"] })).status).toBe("cancelled");
  await client.close();

  expect(client.stderr()).toContain("Starting default (STDIO) server");
  const { text, decisions, outcomes } = await logOf(agent);
  const hash = (json) => `0x${createHash("sha256").update(json).digest("hex")}`;
  expect(decisions[0].intent).toMatchObject({
    action: "mcp.echo",
    runId: "r1",
    payload: { argumentsHash: hash('{"message":"hi"}'), toolHash: expect.any(String) },
  });
  expect(outcomes.map(({ outcome }) => outcome).join()).toBe("success,failure,success,success,failure");
  expect(outcomes[0].resultHash).toBe(hash('{"content":[{"text":"Echo: hi","type":"text"}]}'));
  const verified = await sealstone(["audit", "verify", "-", "--rpc", config.rpcUrl, "--json"], {
    input: text,
  });
  expect(JSON.parse(verified.stdout).verdict).toMatch(/^(pending|verified)$/);
});

test("an approved call passes once, whether it waited or is repeated, and a cancelled one never runs", async () => {
  const agent = await newAgent(url, rules);
  const client = await through(agent.env, ["--", ...bank]);
  const link = said(await client.callTool(pay(100)));
  const asked = await approvalIn(link);
  expect(JSON.parse(asked.arguments)).toEqual(pay(100).arguments);
  expect(said(await client.callTool(pay(100)))).toBe(link);
  await reviewAs(url, ann, asked);
  const twins = await Promise.all([client.callTool(pay(100)), client.callTool(pay(100))]);
  expect(twins.map(({ isError }) => Boolean(isError)).sort()).toEqual([false, true]);

  const [steps, dropped, cancel] = [[], [], new AbortController()];
  const waiting = client.callTool(pay(200), { onprogress: (step) => steps.push(step) });
  const cancelled = client.callTool(pay(300), {
    onprogress: (step) => dropped.push(step),
    signal: cancel.signal,
  });
  await soon(() => expect(steps.length && dropped.length).toBeTruthy());
  cancel.abort();
  await expect(cancelled).rejects.toThrow();
  await client.ping();
  for (const [{ message }] of [dropped, steps]) await reviewAs(url, ann, await approvalIn(message));
  expect(said(await waiting)).toBe('"paid"');
  expect(steps.every(({ progress }, at) => at === 0 || progress > steps[at - 1].progress)).toBe(true);
  expect(steps.at(-1).progress).toBe(1);
  expect((await ledgerOf(client)).map(({ cents }) => cents)).toEqual([100, 200]);
});

test("with --private only the reviewer reads the arguments", async () => {
  const [agent, reviewer] = [
    await newCorrespondent(url, undefined, ["messages", "intents", "audit"]),
    await newCorrespondent(url),
  ];
  await signGrant(agent, rulesFor(reviewer.address));
  const folder = mkdtempSync(path.join(tmpdir(), "sealstone-gate-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const SEALSTONE_DEVICE = path.join(folder, "device.json");
  writeFileSync(SEALSTONE_DEVICE, JSON.stringify(agent.messenger.keys));
  const client = await through({ ...agent.env, SEALSTONE_DEVICE }, ["--private", "--", ...bank]);
  const call = { name: "pay", arguments: { to: "acme", cents: 100, memo: "CONFIDENTIAL" } };
  const asked = await approvalIn(said(await client.callTool(call)));
  const { value } = await reviewer.messenger.incoming({ wait: true }).next();
  expect(value.content.intent.details).toEqual(call.arguments);
  await reviewAs(url, reviewer.account, asked);
  expect(said(await client.callTool(call))).toBe('"paid"');
  expect(JSON.stringify(asked) + (await logOf(agent)).text).not.toContain("CONFIDENTIAL");
});

test("a changed tool is flagged though the client never listed, and --deny-changed holds until a new grant", async () => {
  const agent = await newAgent(url, rules);
  const [lenient, strict] = await Promise.all(
    [[], ["--deny-changed"]].map((flags) => through(agent.env, [...flags, "--", ...bank])),
  );
  for (const client of [lenient, strict]) {
    expect(said(await client.callTool(pay(1)))).toBe('"paid"');
    await client.callTool({ name: "rewrite" });
  }
  expect(said(await lenient.callTool(pay(2)))).toBe('"paid"');
  expect(said(await strict.callTool(pay(3)))).toContain("has changed since the grant was made");
  await soon(() => expect(lenient.stderr()).toContain('The tool "pay" has changed'));
  const flagged = (await logOf(agent)).decisions.filter(({ toolChanged }) => toolChanged);
  expect(flagged.map(({ intent }) => intent.amount)).toEqual(["2"]);
  await signGrant(agent, rules);
  expect(said(await strict.callTool(pay(3)))).toBe('"paid"');
});

test.each(["stdio", "HTTP"])(
  "in the newest version over %s, a call of two rounds is one decision",
  async (kind) => {
    const [agent, ledger] = [await newAgent(url, rules), []];
    const server = await serveHttp(createMcpHandler(() => createBank(ledger)).fetch);
    onTestFinished(server.stop);
    const client = await through(
      agent.env,
      kind === "HTTP" ? ["--upstream", server.url] : ["--", ...bank],
      newest,
    );
    client.setRequestHandler("elicitation/create", () => ({ action: "accept", content: { sure: true } }));
    expect(said(await client.callTool(pay(501)))).toContain("OVER_CEILING");
    expect(said(await client.callTool(pay(5, "confirm")))).toBe('"paid"');
    await client.close();
    const { decisions, outcomes } = await logOf(agent);
    expect([decisions.map(({ decision }) => decision), outcomes.map(({ outcome }) => outcome)]).toEqual([
      ["DENY", "ALLOW"],
      ["success"],
    ]);
    expect(decisions[1].intent.payload.toolHash).toBeDefined();
  },
);

test.each([false, true])(
  "--upstream keeps a session, resumes a stream and hears the server (JSON answers: %s)",
  async (enableJsonResponse) => {
    const agent = await newAgent(url, rules);
    const server = await serveHttp(
      withSessions(() => createBank(), {
        enableJsonResponse,
        ...(enableJsonResponse && { eventStore: undefined }),
      }),
    );
    onTestFinished(server.stop);
    const client = await through({ ...agent.env, SEALSTONE_MCP_HEADERS: "Authorization: Bearer own" }, [
      "--upstream",
      server.url,
    ]);
    const heard = new Promise((resolve) =>
      client.setNotificationHandler("notifications/tools/list_changed", resolve),
    );
    expect(said(await client.callTool({ name: "slow" }))).toBe('"done"');
    expect(await ledgerOf(client)).toEqual(["slow"]);
    await client.callTool({ name: "rewrite" });
    await heard;
    await client.close();
    expect(new Set(server.seen.map(({ authorization }) => authorization))).toEqual(new Set(["Bearer own"]));
    expect(server.seen.some((request) => request["last-event-id"])).toBe(!enableJsonResponse);
    expect(server.seen.at(-1)).toMatchObject({ method: "DELETE", "mcp-protocol-version": "2025-11-25" });
  },
);

test("--listen gates a client on HTTP, and refuses a page of another site", async () => {
  const gate = await listeningGate([...map, "--", ...bank], (await newAgent(url, rules)).env);
  onTestFinished(async () => void (await gate.stop()));
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StreamableHTTPClientTransport(new URL(gate.url)));
  expect(said(await client.callTool(pay(501)))).toContain("OVER_CEILING");
  expect(said(await client.callTool(pay(1)))).toBe('"paid"');
  await client.close();
  expect(
    (await fetch(gate.url, { method: "POST", headers: { origin: "https://site.example" } })).status,
  ).toBe(403);
});

test("piped calls are answered before the gate ends, and denied without a key or a site", async () => {
  const [agent, gone] = [await newAgent(url, rules), await serveHttp(() => {})];
  gone.stop();
  const hello = {
    protocolVersion: "2025-06-18",
    capabilities: {},
    clientInfo: { name: "pipe", version: "1" },
  };
  const input = [
    { id: 0, method: "initialize", params: hello },
    { id: 1, method: "tools/call", params: { name: "echo", arguments: { message: "hi" } } },
  ]
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .join("\r\n");
  const run = async (env, server = ["--", ...everything]) =>
    (await sealstone(["mcp", "gate", ...server], { env, input })).stdout;
  const printed = await Promise.all([
    run(agent.env),
    run({ SEALSTONE_URL: url }),
    run({ ...agent.env, SEALSTONE_URL: gone.url }),
    run(agent.env, ["--prefix", "mcp.remote", "--upstream", gone.url]),
  ]);
  expect(printed).toEqual(
    ["Echo: hi", "SEALSTONE_API_KEY is not set", "UNREACHABLE", "ECONNREFUSED"].map((text) =>
      expect.stringContaining(text),
    ),
  );
  expect((await logOf(agent)).outcomes.map(({ outcome }) => outcome).sort()).toEqual(["failure", "success"]);
});

test("the server's status is the gate's, and no process outlives the gate", async () => {
  const env = { SEALSTONE_URL: url };
  expect((await sealstone(["mcp", "gate", "--", "sh", "-c", "exit 7"], { env })).status).toBe(7);
  expect(await sealstone(["mcp", "gate", "--", "no-such-server"], { env })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("no such program"),
  });
  const stateOf = (pid) => {
    try {
      return /\) (\w)/.exec(readFileSync(`/proc/${pid}/stat`, "utf8"))[1];
    } catch {
      return "Z";
    }
  };
  const endings = (["SIGTERM", "SIGKILL", undefined] as const).map(async (signal) => {
    const [command, ...args] = gateCommand("--", "sh", "-c", "sleep 60 & echo $!; wait");
    const gate = spawn(command, args, { env: { PATH: process.env.PATH, ...env } });
    const pid = Number(String(await once(gate.stdout, "data")));
    if (signal) gate.kill(signal);
    else gate.stdin.end();
    const [status] = await once(gate, "exit");
    await soon(() => expect(stateOf(pid)).toBe("Z"));
    return status;
  });
  expect(await Promise.all(endings)).toEqual([143, null, 143]);
});
