import { z } from "zod";
import { quote, SealstoneError } from "../errors";
import { exactJson } from "../text/exact-json";
import { canonicalHash } from "../values/canonical";
import type { Hex } from "../values/hash";
import { hashInput } from "../values/schemas";
import type { Intent, IntentInput } from "./intent";

/** For the JSON of the arguments that a reviewer is shown. */
export const MAX_ARGUMENT_BYTES = 1024 ** 2;
export const MAX_TOOLS = 2_000;

const argumentPath = z.string().min(1).max(200);

// Strict, because a misspelled `amount` would otherwise cost nothing.
const toolRule = z.strictObject({
  target: argumentPath.optional(),
  amount: argumentPath.optional(),
  decimals: z.int().min(0).max(36).optional(),
});

/** By tool, the arguments that are its target and its amount, as `payee.iban`. With `decimals: 2`, 12.5 counts 1250. */
export type ToolMapping = Record<string, z.infer<typeof toolRule>>;

export function parseToolMapping(given: unknown): ToolMapping {
  const { data, error } = z.record(z.string(), toolRule).safeParse(given);
  if (data) return data;
  const [issue] = error.issues;
  throw new SealstoneError(
    "InvalidInput",
    `The mapping is wrong at ${quote(issue?.path.join(".") ?? "")}: ${issue?.message}. Write it like {"pay": {"target": "to", "amount": "cents"}}.`,
  );
}

export const toolHashesInput = z
  .record(z.string().max(200), hashInput)
  .refine((tools) => Object.keys(tools).length <= MAX_TOOLS, `Name at most ${MAX_TOOLS} tools.`)
  .describe("By action, the hash of the tool's definition.");

export interface ToolCall {
  tool: string;
  arguments: unknown;
  /** `toolHash` of the definition that the model was given, if there is one. */
  toolHash?: Hex;
}

/** What an action cannot hold is spelled by its code, as in a URL: `send mail` is `mcp.send:20mail`. */
export function toolAction(prefix: string, tool: string): string {
  const spelled = (byte: number): string => `:${byte.toString(16).padStart(2, "0")}`;
  return `${prefix}.${tool.replace(/[^\w./-]+/g, (text) => Array.from(new TextEncoder().encode(text), spelled).join(""))}`;
}

/** Of all that a definition tells a model or its client. Icons and `_meta` change for other reasons. */
export function toolHash(definition: object): Hex {
  return canonicalHash({ ...definition, icons: undefined, _meta: undefined });
}

export function argumentsHash(given: unknown): Hex {
  return canonicalHash(JSON.parse(exactJson(given)));
}

/** The hashes that a gate put into an intent. Any other intent has none. */
export function toolFacts({ payload }: Intent): { argumentsHash?: Hex; toolHash?: Hex } {
  const facts = z.object({ argumentsHash: hashInput.optional(), toolHash: hashInput.optional() });
  return typeof payload === "object" && payload && "tool" in payload
    ? (facts.safeParse(payload).data ?? {})
    : {};
}

/** It throws where a rule could be matched against something other than what the tool will use. */
export function targetAndAmount(
  call: ToolCall,
  mapping: ToolMapping,
): Pick<IntentInput, "target" | "amount"> {
  // A server may take a tool's name in any case, as a grant does.
  const name = Object.hasOwn(mapping, call.tool)
    ? call.tool
    : Object.keys(mapping).find((key) => loosely(key) === loosely(call.tool));
  const { target, amount, decimals = 0 } = name === undefined ? {} : (mapping[name] ?? {});
  return {
    target: target && targetOf(valueAt(call.arguments, target), target),
    amount: amount && amountOf(valueAt(call.arguments, amount), amount, decimals),
  };
}

/** A name as the least strict server reads it. Go ignores case, even that of `ſ`, and C ends a text at a zero. */
export const loosely = (name: string): string => name.replace(/\0.*/s, "").trim().toUpperCase().toLowerCase();

function refuse(path: string, problem: string): never {
  throw new SealstoneError("InvalidInput", `The argument ${quote(path)} ${problem}`);
}

function valueAt(given: unknown, path: string): unknown {
  return path.split(".").reduce((value, key) => {
    if (typeof value !== "object" || value === null) return undefined;
    const twin = Object.keys(value).find((other) => other !== key && loosely(other) === loosely(key));
    if (twin) refuse(path, `is also spelled ${quote(twin)}, which some servers take for it.`);
    return Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
  }, given);
}

function targetOf(value: unknown, path: string): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "string" && typeof value !== "number") refuse(path, "must be one text or number.");
  const target = `${value}`;
  if (target !== target.trim() || /\p{Cc}/u.test(target))
    refuse(path, "must not have spaces around it, or a line break in it.");
  if (target.length > 500) refuse(path, "has more than 500 characters.");
  // Otherwise a rule for /data/* would allow /data/../etc.
  if (/(^|[/\\]|%2f|%5c)(\.|%2e){2}($|[/\\?#]|%2f|%5c)/i.test(target))
    refuse(path, 'must not have a ".." in its path.');
  return target;
}

/** Rounded up, so that no fraction is free. */
function amountOf(value: unknown, path: string, decimals: number): string {
  const text = typeof value === "string" || typeof value === "number" ? `${value}` : "";
  const [, whole, fraction = ""] = /^(\d{1,40})(?:\.(\d{1,60}))?$/.exec(text) ?? [];
  if (!whole) refuse(path, "must be given, as a plain number of at least zero, such as 1250.5.");
  const units = BigInt(whole + fraction.slice(0, decimals).padEnd(decimals, "0"));
  return `${/[1-9]/.test(fraction.slice(decimals)) ? units + 1n : units}`;
}
