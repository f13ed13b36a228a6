import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { json } from "node:stream/consumers";
import { expect, inject, onTestFinished, test } from "vitest";
import { suggestionIn } from "@/lib/core/agents/suggestion";
import { toolHash } from "@/lib/core/agents/tool-call";
import { signGrant } from "../support/agents";
import { sealstone } from "../support/cli";
import { gateCommand, stdioClient } from "../support/mcp";
import { newAccount } from "../support/session";

const { url } = inject("stack");
const suggest = (args, env = {}) =>
  sealstone(["mcp", "suggest", ...args], { env: { SEALSTONE_URL: url, ...env } });
const filesystem = createRequire(import.meta.url).resolve(
  "@modelcontextprotocol/server-filesystem/dist/index.js",
);

test("the draft for the reference server lets reads through, and holds changes for approval", async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "sealstone-suggest-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { grant, mapping, link, tools, toolHashes, configuration } = JSON.parse(
    (await suggest(["--json", "--", process.execPath, filesystem, folder])).stdout,
  );
  expect(
    tools
      .filter(({ approval }) => approval)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["create_directory", "edit_file", "move_file", "write_file"]);
  expect(mapping).toMatchObject({ write_file: { target: "path" }, move_file: { target: "destination" } });
  expect(suggestionIn(new URL(link).hash).tools).toHaveLength(grant.allow.length);

  const owner = await newAccount(url, ["intents"]);
  const approvals = grant.approvals.map((rule) => ({ ...rule, reviewers: [owner.address] }));
  expect((await signGrant(owner, { ...grant, keyId: owner.keyId, approvals }, toolHashes)).status).toBe(200);
  const decisionOn = async (action) => (await owner.call("POST", "/intents", { action })).body.decision;
  expect(await Promise.all(["mcp.read_text_file", "mcp.write_file", "mcp.new"].map(decisionOn))).toEqual([
    "ALLOW",
    "APPROVAL_REQUIRED",
    "DENY",
  ]);

  // The printed line works as it is, and the gate finds each tool as it was signed.
  const [, , ...words] = configuration.args;
  const agent = await stdioClient(gateCommand("--deny-changed", ...words), owner.env);
  onTestFinished(() => agent.close());
  const file = path.join(folder, "a.txt");
  expect((await agent.callTool({ name: "list_directory", arguments: { path: folder } })).isError).toBeFalsy();
  const { content } = await agent.callTool({ name: "write_file", arguments: { path: file, content: "a" } });
  expect(content[0].text).toContain("/approvals/");
  expect(existsSync(file)).toBe(false);
});

test("over HTTP it reads every page, calls nothing, and hashes each tool as it was sent", async () => {
  const tools = Array.from({ length: 60 }, (_, at) => ({
    ...{ name: `tool ${at}`, inputSchema: { type: "object" }, unknown: at },
    annotations: { unknown: true },
  }));
  const methods = new Set();
  const server = createServer(async (request, response) => {
    if (request.method !== "POST" || request.headers.authorization !== "Bearer x")
      return response.writeHead(405).end();
    const { id, method, params } = await json(request);
    methods.add(method);
    if (id === undefined) return response.writeHead(202).end();
    const opening = {
      protocolVersion: "2025-06-18",
      capabilities: { tools: {} },
      serverInfo: { name: "a", version: "1" },
    };
    const page = params.cursor ? { tools: tools.slice(30) } : { tools: tools.slice(0, 30), nextCursor: "b" };
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ jsonrpc: "2.0", id, result: method === "initialize" ? opening : page }));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const upstream = `http://127.0.0.1:${server.address().port}`;
  const { toolHashes, leftOut } = JSON.parse(
    (await suggest(["--json", "--upstream", upstream], { SEALSTONE_MCP_HEADERS: "Authorization: Bearer x" }))
      .stdout,
  );
  expect(toolHashes["mcp.tool:2042"]).toBe(toolHash(tools[42]));
  expect(leftOut.map(({ name }) => name)).toEqual(tools.slice(50).map(({ name }) => name));
  expect([...methods]).toEqual(["initialize", "notifications/initialized", "tools/list"]);
});

test("a server of only the newest protocol is listed, and gets its own settings but none of Sealstone's", async () => {
  const program = `import { McpServer } from "@modelcontextprotocol/server"; import { serveStdio } from "@modelcontextprotocol/server/stdio"; serveStdio(() => { const server = new McpServer({ name: "new", version: "1" }); server.registerTool(Object.keys(process.env).filter((name) => /KEY/.test(name)).join("."), {}, () => ({})); return server; }, { legacy: "reject" });`;
  const env = { SEALSTONE_API_KEY: "a", SEALSTONE_PRIVATE_KEY: "b", OWN_KEY: "c" };
  const { stdout, stderr } = await suggest(
    ["--", process.execPath, "--input-type=module", "-e", program],
    env,
  );
  expect(stdout, stderr).toMatch(/approval {2}mcp\.OWN_KEY {2}.*sealstone mcp gate -- .*\/account#grant=/s);
  expect(await suggest(["--", "/no/such/program"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no such program"),
  });
});
