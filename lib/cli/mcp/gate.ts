import { readFile } from "node:fs/promises";
import { constants } from "node:os";
import { parseToolMapping, type ToolMapping } from "@/lib/core/agents/tool-call";
import { messageOf, quote, SealstoneError } from "@/lib/core/errors";
import { decodeText } from "@/lib/core/text/decode";
import { parseStrictJson } from "@/lib/core/text/strict-json";
import { pause } from "@/lib/core/timing/pause";
import { SealstoneClient } from "@/lib/sdk/client";
import { GuardError } from "@/lib/sdk/guard";
import { ToolGate } from "@/lib/sdk/tools/tool-gate";
import { unreadableFile } from "../files";
import { type CommonOptions, report } from "../output";
import { connect } from "../site";
import { openChild } from "./gate-child";
import type { GateRules } from "./gate-hold";
import { HttpUpstream } from "./gate-http";
import { linesOf, sinkOf } from "./gate-lines";
import { listen } from "./gate-listen";
import { type OpenUpstream, Relay } from "./gate-relay";
import { namedServer } from "./named-server";

interface GateOptions extends CommonOptions {
  upstream?: string;
  listen?: string;
  map?: string;
  run?: string;
  prefix: string;
  private?: boolean;
  rpc?: string;
  wait?: string;
  denyChanged?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Short enough that a request which hangs is tried again before its call is denied. */
const ATTEMPT_MS = 10_000;
const LAST_WORDS_MS = 10_000;
const NO_KEY = "SEALSTONE_API_KEY is not set for the gate, so it denies every call.";

const invalid = (message: string): SealstoneError => new SealstoneError("InvalidInput", message);

export async function gate(command: string[], options: GateOptions): Promise<void> {
  const open = upstreamOf(command, options);
  const waitMs = options.wait === undefined ? undefined : 1000 * wholeNumber(options.wait, "--wait", 86_400);
  const port = options.listen === undefined ? undefined : wholeNumber(options.listen, "--listen", 65_535);
  const mapping = await readMapping(options.map ?? "{}");
  const tools = await openToolGate(mapping, options);
  const hasKey = Boolean(process.env.SEALSTONE_API_KEY?.trim());
  if (!hasKey) report(NO_KEY);
  const keyless = { admit: () => Promise.reject(new GuardError("REFUSED", NO_KEY)), changed: async () => [] };
  const rules = {
    gate: hasKey ? tools : keyless,
    mapped: Object.keys(mapping),
    waitMs,
    denyChanged: options.denyChanged,
  };

  // A client that has left has closed this too, and outcomes are still to be logged.
  process.stderr.on("error", () => {});
  const relays = new Set<Relay>();
  const signalled = new Promise<number>((resolve) => {
    for (const signal of SIGNALS)
      process.on(signal, () => {
        for (const relay of relays) relay.stop(signal);
        void tools.flush();
        resolve(128 + constants.signals[signal]);
      });
  });
  const status = await (port === undefined
    ? overStdio(rules, open, relays)
    : overHttp(port, rules, open, relays, signalled));

  const settled = Promise.all([tools.flush(), ...[...relays].map((relay) => relay.settled())]);
  const logged = settled.then(() => tools.flush()).then(() => true);
  if (!(await Promise.race([logged, pause(LAST_WORDS_MS)])))
    report("Sealstone does not answer, so some outcomes may not be logged.");
  await Promise.race([
    new Promise((resolve) => process.stdout.write("", resolve)),
    signalled.then(() => pause(1_000)),
  ]);
  process.exit(status);
}

function overStdio(rules: GateRules, open: OpenUpstream, relays: Set<Relay>): Promise<number> {
  const relay = new Relay(rules, open, sinkOf(process.stdout));
  relays.add(relay);
  process.stdout.on("error", () => relay.stop("SIGTERM"));
  async function read(): Promise<void> {
    for await (const line of linesOf(process.stdin)) await relay.fromClient(line);
    await relay.endOfInput();
  }
  read().catch(() => relay.stop("SIGTERM"));
  return relay.ended.finally(() => process.stdin.destroy());
}

async function overHttp(
  port: number,
  rules: GateRules,
  open: OpenUpstream,
  relays: Set<Relay>,
  signalled: Promise<number>,
): Promise<number> {
  const close = await listen(port, (toClient) => {
    const relay = new Relay(rules, open, toClient);
    relays.add(relay);
    void Promise.allSettled([relay.ended])
      .then(() => relay.settled())
      .then(() => relays.delete(relay));
    return relay;
  });
  const status = await signalled;
  close();
  await Promise.allSettled([...relays].map(({ ended }) => ended));
  return status;
}

function upstreamOf(command: string[], { upstream }: GateOptions): OpenUpstream {
  const server = namedServer(command, upstream);
  return (onLine) =>
    "url" in server ? new HttpUpstream(server.url, server.headers, onLine) : openChild(command, onLine);
}

async function openToolGate(mapping: ToolMapping, options: GateOptions): Promise<ToolGate> {
  const { prefix, run: runId } = options;
  if (!/^[\w.:/-]{1,100}$/.test(prefix))
    throw invalid("--prefix takes up to 100 letters, digits and . _ : / -");
  if (runId !== undefined && (!runId.trim() || runId.length > 200))
    throw invalid("--run takes 1 to 200 characters.");
  return new ToolGate(new SealstoneClient({ ...connect(options).options, timeoutMs: ATTEMPT_MS }), {
    prefix,
    runId,
    mapping,
    messenger: options.private ? await (await import("../devices")).openMessenger(options) : undefined,
    onUnreported: (error) => report(`An outcome was not logged. ${messageOf(error)}`),
  });
}

async function readMapping(given: string): Promise<ToolMapping> {
  if (given.trimStart().startsWith("{")) return parseToolMapping(parseStrictJson(given, "--map"));
  const bytes = await readFile(given).catch((cause: unknown) => Promise.reject(unreadableFile(given, cause)));
  return parseToolMapping(parseStrictJson(decodeText(bytes, given), given));
}

function wholeNumber(text: string, option: string, most: number): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= most) return Number(text);
  throw invalid(`${option} takes a whole number from 0 to ${most}, not ${quote(text)}.`);
}
