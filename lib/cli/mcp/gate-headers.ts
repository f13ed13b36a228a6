import { validateHeaderName, validateHeaderValue } from "node:http";
import { SealstoneError } from "@/lib/core/errors";
import { at, type Fields, isFields, statelessVersion } from "./gate-messages";

export type HeaderMap = Record<string, string>;

/** Lines of `Name: value`. No message quotes them, since they are secrets. */
export function parseHeaders(text: string): HeaderMap {
  const lines = text.split("\n").filter((line) => line.trim());
  return Object.fromEntries(
    lines.map((line, index) => {
      const [, name = "", value = ""] = /^([^:]*):(.*)$/s.exec(line.trim()) ?? [];
      try {
        validateHeaderName(name);
        validateHeaderValue(name, value);
      } catch {
        throw new SealstoneError(
          "InvalidInput",
          `Line ${index + 1} of SEALSTONE_MCP_HEADERS is not a header. Write it like "Authorization: Bearer TOKEN".`,
        );
      }
      return [name.toLowerCase(), value.trim()];
    }),
  );
}

/** From 2026-07-28, headers repeat parts of a request. A client on standard input does not make them. */
export function mirroredHeaders(request: Fields, inputSchema: unknown): HeaderMap {
  const version = statelessVersion(request);
  if (!version) return {};
  const method = String(request.method);
  const nameKey = method.startsWith("tasks/") ? "taskId" : method === "resources/read" ? "uri" : "name";
  const mirrored = [
    ["mcp-protocol-version", version],
    ["mcp-method", method],
    ["mcp-name", at(request, "params", nameKey)],
    ...markedArguments(inputSchema, at(request, "params", "arguments")),
  ] as const;
  return Object.fromEntries(
    mirrored
      .filter(([, value]) => ["string", "number", "boolean"].includes(typeof value))
      .map(([name, value]) => [name, encoded(String(value))]),
  );
}

function markedArguments(schema: unknown, value: unknown): [string, unknown][] {
  const [name, properties] = [at(schema, "x-mcp-header"), at(schema, "properties")];
  if (typeof name === "string") return [[`mcp-param-${name}`, value]];
  if (!isFields(properties) || !isFields(value)) return [];
  return Object.entries(properties).flatMap(([key, inner]) => markedArguments(inner, value[key]));
}

function encoded(text: string): string {
  const isPlain = /^[\t -~]+$/.test(text) && text === text.trim() && !/^=\?base64\?.*\?=$/.test(text);
  return isPlain ? text : `=?base64?${Buffer.from(text).toString("base64")}?=`;
}
