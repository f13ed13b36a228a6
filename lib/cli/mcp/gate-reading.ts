import { isUtf8 } from "node:buffer";
import { loosely } from "@/lib/core/agents/tool-call";
import { messageOf, quote } from "@/lib/core/errors";
import { parseStrictJson } from "@/lib/core/text/strict-json";
import { errorCode, errorJson, type Fields, isFields, keyOf } from "./gate-messages";

// The server reads the client's bytes with a parser of its own. So a line goes on only if every parser would
// agree on whether it is a call, and on what is called.

export interface Call {
  message: Fields;
  params: Fields;
  key: string;
  tool: string;
}

export type Reading =
  | { kind: "other"; messages: Fields[] }
  /** With a `problem`, it is denied unasked. */
  | { kind: "call"; call: Call; problem?: string }
  | { kind: "refused"; problem: string; answer?: Buffer };

const MAX_DEPTH = 256;
const MESSAGE_KEYS = ["jsonrpc", "id", "method", "params", "__proto__"];
const CALL_KEYS = ["name", "arguments", "task", "requestState", "inputResponses"];

export function readClientLine(line: Buffer): Reading {
  if (!isUtf8(line)) return unreadable("is not UTF-8.");
  const text = line.toString().trim();
  if (text === "") return { kind: "other", messages: [] };
  if (text.includes("\r")) return unreadable("has a carriage return, where some servers end a line.");
  const parts = topParts(text);
  if (!parts) return unreadable(`is nested more than ${MAX_DEPTH} levels deep.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return unreadable("is not one JSON value.");
  }
  if (Array.isArray(value)) return readBatch(value, parts);
  const problem = faultOf(value, parts);
  if (problem) return refusal(problem, [idOf(value, parts)]);
  const message = value as Fields;
  return message.method === "tools/call"
    ? readCall(message, text, parts)
    : { kind: "other", messages: [message] };
}

export function unreadable(problem: string): Reading {
  return refusal(problem, ["null"], { code: errorCode.parse });
}

/** Answers each of the ids with an error. */
export function refusal(
  problem: string,
  ids: (string | undefined)[],
  { code = errorCode.invalidRequest, batch }: { code?: number; batch?: boolean } = {},
): Reading {
  const told = `Sealstone's gate did not pass on a message that ${problem}`;
  const errors = ids.flatMap((id) => (id === undefined ? [] : errorJson(id, code, told))).join();
  return {
    kind: "refused",
    problem: told,
    answer: errors ? Buffer.from(batch ? `[${errors}]\n` : `${errors}\n`) : undefined,
  };
}

function readBatch(values: unknown[], texts: string[]): Reading {
  if (values.length > 10_000) return refusal("is a batch of more than 10,000.", ["null"]);
  const members = values.map((value, index) => ({ value, parts: topParts(texts[index] ?? "") ?? [] }));
  const problem = values.some((value) => isFields(value) && value.method === "tools/call")
    ? "is a batch with a tool call. Send each call by itself."
    : members.map(({ value, parts }) => faultOf(value, parts)).find(Boolean);
  if (!problem) return { kind: "other", messages: values as Fields[] };
  return refusal(
    problem,
    members.map(({ value, parts }) => idOf(value, parts)),
    { batch: true },
  );
}

function readCall(message: Fields, text: string, parts: string[]): Reading {
  const { id, params } = message;
  const key = keyOf(id);
  if (!key) return refusal("is a tool call with no id.", [id === undefined ? undefined : "null"]);
  if (typeof id === "number" && !Number.isSafeInteger(id))
    return refusal("has an id that is not a text or a whole number below 2^53.", [idOf(message, parts)]);
  if (!isFields(params) || typeof params.name !== "string")
    return refusal("is a tool call with no name.", [key], { code: errorCode.invalidParams });
  return {
    kind: "call",
    call: { message, params, key, tool: params.name },
    problem: callFault(params, text),
  };
}

function callFault(params: Fields, text: string): string | undefined {
  const twin = misspelled(Object.keys(params), CALL_KEYS);
  if (twin) return `The call ${twin}`;
  if (!isFields(params.arguments ?? {})) return "The call's arguments must be an object.";
  try {
    parseStrictJson(text, "The call");
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function faultOf(value: unknown, parts: string[]): string | undefined {
  if (!isFields(value)) return "is not an object.";
  const keys = Object.keys(value);
  if (keys.length < parts.length) return "repeats a key, so it can be read in two ways.";
  if (keys.includes("__proto__")) return 'has the key "__proto__", which programs read in different ways.';
  const { method = "" } = value;
  if (typeof method !== "string") return "has a method that is not a text.";
  return misspelled(keys, MESSAGE_KEYS) ?? misspelled([method], ["tools/call"]);
}

function misspelled(given: string[], names: string[]): string | undefined {
  const meant = new Map(names.map((name) => [loosely(name), name]));
  const twin = given.find((word) => (meant.get(loosely(word)) ?? word) !== word);
  return twin && `has ${quote(twin)}, which some servers take for "${meant.get(loosely(twin))}".`;
}

/** The id to answer, as it was written. A notification has none, and the id of an answer is the server's. */
function idOf(value: unknown, parts: string[]): string | undefined {
  if (!isFields(value)) return "null";
  if (!("id" in value) || "result" in value || "error" in value) return undefined;
  const written = parts.map((part) => /^\s*"id"\s*:\s*(-?\d[\d.eE+-]*)/.exec(part)?.[1]).findLast(Boolean);
  return (typeof value.id === "number" && written) || (keyOf(value.id) ?? "null");
}

/** The text of each member of the outermost object or list, or `undefined` if it is nested too deep to parse. */
function topParts(text: string): string[] | undefined {
  const parts: string[] = [];
  let [depth, start, inString] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const letter = text[index];
    if (letter === '"') inString = !inString;
    else if (inString) index += letter === "\\" ? 1 : 0;
    else if (letter === "{" || letter === "[") {
      if (++depth > MAX_DEPTH) return undefined;
      if (depth === 1) start = index + 1;
    } else if (letter === "," ? depth === 1 : (letter === "}" || letter === "]") && --depth === 0) {
      const part = text.slice(start, index);
      if (part.trim()) parts.push(part);
      start = index + 1;
    }
  }
  return parts;
}
