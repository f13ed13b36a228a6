import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { GuardError } from "@/lib/sdk/guard";
import { Relay } from "./gate-relay";

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, "error").mockImplementation(() => {});
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const tick = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const bytes = (message) =>
  Buffer.from(`${typeof message === "string" ? message : JSON.stringify(message)}\n`);
const call = (id, more = {}) => ({ id, method: "tools/call", params: { name: "pay", ...more } });
const approval = { decision: "APPROVAL_REQUIRED", reason: "APPROVAL_RULE", approvalUrl: "https://site/a" };

/** A relay whose decisions the test makes. Its server lists `pay` on a second page. */
function rig() {
  const [toServer, toClient, asked, outcomes] = [[], [], [], []];
  let onLine, exit;
  const admit = (made, options) =>
    new Promise((resolve, reject) => {
      const report = (outcome, { result }: { result?: unknown }) => outcomes.push([outcome, result]);
      asked.push({ ...made, ...options, allow: () => (resolve({ report }), tick()), reject });
    });
  function send(line, [{ id, method, params }]) {
    if (method !== "tools/list") return void toServer.push(line.toString());
    onLine(
      bytes({ id, result: params.cursor ? { tools: [{ name: "pay" }] } : { tools: [], nextCursor: "2" } }),
    );
  }
  const relay = new Relay(
    { gate: { admit, changed: async () => [] } } as never,
    (sink) =>
      ((onLine = sink),
      { send, end() {}, stop() {}, ended: new Promise((resolve) => (exit = resolve)) }) as never,
    (line) => void toClient.push(line.toString()),
  );
  const client = (message) => relay.fromClient(bytes(message)).then(() => tick());
  const server = (message) => onLine(bytes(message));
  const last = () => JSON.parse(toClient.at(-1));
  return { relay, client, server, last, toServer, toClient, asked, outcomes, exit: () => (exit(1), tick()) };
}

test("calls go on as they came and in order, and hold up nothing else", async () => {
  const { client, server, toServer, toClient, asked } = rig();
  const lines = [
    '{"id":1, "method":"tools\\/call","params":{"name":"pay","arguments":{"n":1.0}}}\r',
    JSON.stringify(call("1")),
  ];
  const [ping, told] = ['{"id":2e0 ,"method":"ping"}', '{"method":"x", "params":{"n":12345678901234567890}}'];
  for (const line of [...lines, ping]) await client(line);
  server(told);
  await asked[1].allow();
  expect(toServer).toEqual([`${ping}\n`]);
  await asked[0].allow();
  expect(toServer).toEqual([ping, ...lines].map((line) => `${line}\n`));
  expect(toClient).toEqual([`${told}\n`]);
  expect(asked[0].toolHash).toMatch(/^0x/);
});

test("only the server's answer to the call is its outcome", async () => {
  const { client, server, last, toServer, asked, outcomes } = rig();
  await client(call(1));
  await asked[0].allow();
  for (const reused of [call(1), { id: 1, method: "ping" }]) {
    await client(reused);
    expect(last()).toMatchObject({ id: null, error: { message: expect.stringContaining("still open") } });
  }
  server({ id: 1, method: "roots/list" });
  await client({ id: 1, result: { roots: [] } });
  server({ id: "1", result: {} });
  expect([toServer.length, asked.length, outcomes]).toEqual([2, 1, []]);
  server({ id: 1, error: { code: 5 } });
  expect(outcomes).toEqual([["failure", { code: 5 }]]);
});

test("a site that hangs denies in good time, and its late ALLOW runs nothing", async () => {
  const { client, last, toServer, asked } = rig();
  await client(call(1));
  await tick(15_000);
  expect(last().result).toEqual({
    isError: true,
    content: [{ type: "text", text: expect.stringContaining("UNREACHABLE") }],
  });
  await asked[0].allow();
  expect([toServer, asked[0].signal.aborted]).toEqual([[], true]);
});

test("a call that waits for reviewers lets others by, and has its link within a minute", async () => {
  const { client, last, toServer, toClient, asked } = rig();
  await client(call(1, { _meta: { progressToken: 0 } }));
  asked[0].onApproval(approval);
  await client(call(2));
  await asked[1].allow();
  expect(toServer).toHaveLength(1);
  await tick(50_000);
  expect(toClient.length).toBeGreaterThan(20);
  expect(last().result.content[0].text).toContain("https://site/a");
});

test("a call never runs after it was cancelled, or after its client left while it waited", async () => {
  const { relay, client, toServer, toClient, asked } = rig();
  await client(call(1));
  await client({ method: "notifications/cancelled", params: { requestId: 1 } });
  await client(call(2, { _meta: { progressToken: "t" } }));
  asked[1].onApproval(approval);
  void relay.endOfInput();
  for (const { allow } of asked) await allow();
  expect(toServer.join()).not.toContain("tools/call");
  expect(toClient.flatMap((line) => JSON.parse(line).id ?? [])).toEqual([2]);
});

test("a request for input lets only the same call go on, and once", async () => {
  const { client, server, toServer, asked, outcomes } = rig();
  await client(call(1));
  await asked[0].allow();
  server({ id: 1, result: { resultType: "input_required", requestState: "s" } });
  await client(call(2, { requestState: "s" }));
  expect([toServer.length, asked.length, outcomes]).toEqual([2, 1, []]);
  await client(call(3, { requestState: "s" }));
  server({ id: 2, result: { resultType: "input_required", requestState: "t" } });
  await client(call(4, { requestState: "t", arguments: { more: 1 } }));
  await client(call(5, { requestState: "forged" }));
  expect([toServer.length, asked.length]).toEqual([2, 4]);
});

test.each([
  [
    { task: { taskId: "t", status: "working" } },
    "tasks/result",
    { isError: true },
    ["failure", { isError: true }],
  ],
  [
    { resultType: "task", taskId: "t" },
    "tasks/get",
    { taskId: "t", status: "completed", result: { a: 1 } },
    ["success", { a: 1 }],
  ],
])("the outcome of a task is how it ends: %j", async (started, method, result, outcome) => {
  const { client, server, asked, outcomes } = rig();
  await client(call(1, { task: {} }));
  await asked[0].allow();
  server({ id: 1, result: started });
  await client({ id: 2, method, params: { taskId: "t" } });
  expect(outcomes).toEqual([]);
  server({ id: 2, result });
  expect(outcomes).toEqual([outcome]);
});

test("a denied call for a task gets a failed one, of which the server never hears", async () => {
  const { client, last, toServer, asked } = rig();
  await client(call(1, { task: {} }));
  asked[0].reject(new GuardError("NO_GRANT", "None."));
  await tick();
  const { taskId, status } = last().result.task;
  await client({ id: 2, method: "tasks/result", params: { taskId } });
  expect([status, last().id, last().result.isError, toServer]).toEqual(["failed", 2, true, []]);
});

test("when the server ends, each open call is answered", async () => {
  const { client, toClient, asked, outcomes, exit } = rig();
  await client(call(1));
  await asked[0].allow();
  await client(call(2));
  await exit();
  expect(toClient.map((line) => JSON.parse(line).id).sort()).toEqual([1, 2]);
  expect(outcomes).toEqual([["failure", undefined]]);
});
