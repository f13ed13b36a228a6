// The tools, resources and prompts that the conformance suite's scenarios ask for.
import { setTimeout as sleep } from "node:timers/promises";
import { Server } from "@modelcontextprotocol/server";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";

const text = (value) => ({ type: "text", text: typeof value === "string" ? value : JSON.stringify(value) });
const data = Buffer.from("some bytes").toString("base64");
const image = { type: "image", mimeType: "image/png", data };
const embedded = (uri) => ({ type: "resource", resource: { uri, mimeType: "text/plain", text: "Inside" } });
const titled = ["a", "b"].map((name) => ({ const: name, title: name.toUpperCase() }));
const choice = { type: "string", enum: ["a", "b"] };

const eliciting = (properties) => async (request) => {
  const params = { message: "Fill this in", requestedSchema: { type: "object", properties } };
  return [text(await request.send({ method: "elicitation/create", params }))];
};

const notifying = (method, paramsOf) => async (request) => {
  for (const step of [0, 50, 100]) {
    await request.notify({ method, params: paramsOf(step, request._meta) });
    await sleep(50);
  }
  return [text("Done")];
};

const tools = {
  test_simple_text: () => [text("Hello")],
  test_image_content: () => [image],
  test_audio_content: () => [{ type: "audio", mimeType: "audio/wav", data }],
  test_embedded_resource: () => [embedded("test://embedded-resource")],
  test_multiple_content_types: () => [text("Three"), image, embedded("test://mixed-content-resource")],
  test_error_handling: () => [text("This one fails")],
  test_tool_with_logging: notifying("notifications/message", (step) => ({
    level: "info",
    data: `At ${step}`,
  })),
  test_tool_with_progress: notifying("notifications/progress", (progress, { progressToken }) => ({
    progressToken,
    progress,
    total: 100,
  })),
  async test_sampling(request) {
    const params = { messages: [{ role: "user", content: text("Say something") }], maxTokens: 100 };
    return [text(await request.send({ method: "sampling/createMessage", params }))];
  },
  test_elicitation: eliciting({ username: { type: "string" }, email: { type: "string" } }),
  test_elicitation_sep1034_defaults: eliciting({
    name: { type: "string", default: "John Doe" },
    age: { type: "integer", default: 30 },
    score: { type: "number", default: 95.5 },
    status: { type: "string", enum: ["active", "inactive", "pending"], default: "active" },
    verified: { type: "boolean", default: true },
  }),
  test_elicitation_sep1330_enums: eliciting({
    untitledSingle: choice,
    titledSingle: { type: "string", oneOf: titled },
    legacyEnum: { ...choice, enumNames: ["A", "B"] },
    untitledMulti: { type: "array", items: choice },
    titledMulti: { type: "array", items: { anyOf: titled } },
  }),
  async test_reconnection(_, http) {
    http?.closeSSE?.();
    await sleep(100);
    return [text("Resumed")];
  },
  json_schema_2020_12_tool: () => [text("Done")],
};

const inputSchema = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  type: "object",
  $defs: { address: { type: "object" } },
  properties: { address: { $ref: "#/$defs/address" } },
  additionalProperties: false,
};

const prompts = {
  test_simple_prompt: () => text("Hello"),
  test_prompt_with_arguments: (given) => text(given),
  test_prompt_with_embedded_resource: ({ resourceUri }) => embedded(resourceUri),
  test_prompt_with_image: () => image,
};

const listOf = (things, more) => Object.keys(things).map((name) => ({ name, description: name, ...more }));

const handlers = {
  "tools/list": () => ({ tools: listOf(tools, { inputSchema }) }),
  "tools/call": async ({ name }, { mcpReq, http }) => ({
    content: await tools[name](mcpReq, http),
    isError: name === "test_error_handling",
  }),
  "prompts/list": () => ({ prompts: listOf(prompts) }),
  "prompts/get": (params) => ({
    messages: [{ role: "user", content: prompts[params.name](params.arguments) }],
  }),
  "resources/list": () => ({ resources: [{ uri: "test://static-text", name: "Text", description: "Text" }] }),
  "resources/read": ({ uri }) => ({
    contents: [
      uri.endsWith("binary")
        ? { uri, mimeType: "image/png", blob: data }
        : { uri, mimeType: "text/plain", text: uri },
    ],
  }),
  "resources/subscribe": () => ({}),
  "resources/unsubscribe": () => ({}),
  "completion/complete": () => ({ completion: { values: ["one"] } }),
};

export function createScenarioServer() {
  const capabilities = {
    tools: {},
    prompts: {},
    resources: { subscribe: true },
    logging: {},
    completions: {},
  };
  const server = new Server({ name: "scenarios", version: "1" }, { capabilities });
  for (const [method, handle] of Object.entries(handlers))
    server.setRequestHandler(method, ({ params }, context) => handle(params, context));
  return server;
}

if (process.argv[1] === import.meta.filename)
  await createScenarioServer().connect(new StdioServerTransport());
