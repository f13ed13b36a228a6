import { argumentsHash } from "@/lib/core/agents/tool-call";
import { messageOf } from "@/lib/core/errors";
import { isNotJson, parseStrictJson } from "@/lib/core/text/strict-json";
import type { SealstoneClient } from "../client";
import { failClosed, GuardError } from "../guard";
import {
  type Admission,
  type AdmitOptions,
  denialText,
  resultHash,
  ToolGate,
  type ToolGateOptions,
} from "./tool-gate";

export interface GuardToolsOptions extends Partial<ToolGateOptions>, AdmitOptions {
  /** Its value is returned, or yielded, in place of the error. For a loop that ends when a tool throws. */
  onDenied?: (error: GuardError) => unknown;
}

type Tool = (...given: never[]) => unknown;

export type GuardedTools<Tools extends Record<string, Tool>> = {
  [Name in keyof Tools]: (
    ...given: Parameters<Tools[Name]>
  ) => ReturnType<Tools[Name]> extends AsyncGenerator
    ? ReturnType<Tools[Name]>
    : Promise<Awaited<ReturnType<Tools[Name]>>>;
};

/** The same functions, each of which runs only after an ALLOW for `tool.NAME`. A denial throws a `GuardError`. */
export function guardTools<Tools extends Record<string, Tool>>(
  client: SealstoneClient,
  tools: Tools,
  options: GuardToolsOptions = {},
): GuardedTools<Tools> {
  const gate = new ToolGate(client, { ...options, prefix: options.prefix ?? "tool" });
  const guarded = Object.entries(tools).map(([tool, work]) => {
    if (typeof work !== "function") throw new TypeError(`The tool ${tool} is not a function.`);

    async function start(given: unknown[]): Promise<unknown> {
      const admission = await admit(gate, tool, given, options).catch((error: GuardError) => error);
      if (admission instanceof GuardError) return deny(admission, options);
      try {
        const result: unknown = await Reflect.apply(work, tools, given);
        if (isAsyncGenerator(result)) return reporting(result, admission);
        admission.report("success", { result });
        return result;
      } catch (error) {
        admission.report("failure", { result: messageOf(error) });
        throw error;
      }
    }
    async function* stream(...given: unknown[]): AsyncGenerator {
      const started = await start(given);
      return isAsyncGenerator(started) ? yield* started : yield started;
    }
    const streams = Reflect.get(work, Symbol.toStringTag) === "AsyncGeneratorFunction";
    // OpenAI's loop names a tool after its function.
    const wrapper = streams ? stream : (...given: unknown[]) => start(given);
    return [tool, Object.defineProperty(wrapper, "name", { value: tool })];
  });
  return Object.fromEntries(guarded);
}

async function admit(
  gate: ToolGate,
  tool: string,
  given: unknown[],
  options: AdmitOptions,
): Promise<Admission> {
  try {
    const bound = argumentsHash(argumentsOf(given));
    const signals = [options.signal, ...given.slice(1).map(signalOf)].filter(
      (signal) => signal !== undefined,
    );
    const admission = await gate.admit(
      { tool, arguments: argumentsOf(given) },
      { ...options, signal: AbortSignal.any(signals) },
    );
    if (argumentsHash(argumentsOf(given)) === bound) return admission;
    const changed = "The arguments were changed while the call waited.";
    admission.report("failure", { note: changed });
    throw new Error(changed);
  } catch (error) {
    failClosed(error);
  }
}

/** A loop gives the model's arguments first, perhaps as JSON text, and then objects of its own. */
function argumentsOf(given: unknown[]): unknown {
  const [first = {}, ...rest] = given;
  const isContext = (value: unknown): boolean =>
    value === undefined || (typeof value === "object" && !Array.isArray(value));
  if (!rest.every(isContext)) return given;
  try {
    return typeof first === "string" ? parseStrictJson(first, "The arguments' text") : first;
  } catch (error) {
    if (isNotJson(error)) return first;
    throw error;
  }
}

/** Anthropic's loop gives `signal`, OpenAI's its `controller`, and Vercel's `abortSignal`. */
function signalOf(context: unknown): AbortSignal | undefined {
  const { signal, abortSignal, controller } = Object(context);
  return [signal, abortSignal, controller?.signal].find((found) => found instanceof AbortSignal);
}

function deny(error: GuardError, { onDenied }: GuardToolsOptions): unknown {
  const told = new GuardError(error.reason, denialText(error), error.decided, { cause: error.cause });
  if (onDenied) return onDenied(told);
  throw told;
}

function isAsyncGenerator(value: unknown): value is AsyncGenerator {
  return Object.prototype.toString.call(value) === "[object AsyncGenerator]";
}

/** The result is the list of the hashes of what it yielded. A reader that stops early is no failure of the tool. */
async function* reporting(parts: AsyncGenerator, admission: Admission): AsyncGenerator {
  const result: unknown[] = [];
  let outcome: "success" | "failure" = "success";
  try {
    for (let step = await parts.next(); ;) {
      if (step.done) return step.value;
      result.push(resultHash(step.value));
      step = await parts.next(yield step.value);
    }
  } catch (error) {
    outcome = "failure";
    throw error;
  } finally {
    admission.report(outcome, { result });
    await parts.return(undefined);
  }
}
