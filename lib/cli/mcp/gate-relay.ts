import { quote } from "@/lib/core/errors";
import { pause } from "@/lib/core/timing/pause";
import { GuardError } from "@/lib/sdk/guard";
import { denialText } from "@/lib/sdk/tools/tool-gate";
import { report } from "../output";
import { Catalog } from "./gate-catalog";
import { Denials } from "./gate-denials";
import { type Allowed, Endings } from "./gate-endings";
import { type GateRules, Hold } from "./gate-hold";
import { type LineSink, MAX_MESSAGE_BYTES, TOO_LARGE } from "./gate-lines";
import {
  answerKey,
  at,
  cancelledKey,
  errorCode,
  errorLine,
  type Fields,
  keyOf,
  lineOf,
  messagesIn,
  requestKey,
} from "./gate-messages";
import { type Call, readClientLine, type Reading, refusal, unreadable } from "./gate-reading";

const MAX_HELD = { calls: 1_000, bytes: 2 * MAX_MESSAGE_BYTES };
/** After the end of input: for decisions, for answers, and for a server with nothing left to answer. */
const [LAST_DECISIONS_MS, LAST_ANSWERS_MS, LINGER_MS] = [5_000, 60_000, 2_000];
/** A server may still answer a call that was cancelled too late. */
const LATE_ANSWER_MS = 2_000;

export interface Upstream {
  /** `messages` are those in the line, and `inputSchema` is that of the tool which it calls. */
  send(line: Buffer, messages: Fields[], inputSchema?: unknown): Promise<void> | void;
  /** There is no more input. */
  end(): void;
  stop(signal: NodeJS.Signals): void;
  /** The exit status, after the last line. */
  ended: Promise<number>;
}

export type OpenUpstream = (onLine: LineSink) => Upstream;

/** Between one client and its server. It holds back tool calls, and only looks at the rest. */
export class Relay {
  /** The server's exit status, once every call has its answer. */
  readonly ended: Promise<number>;
  readonly #upstream: Upstream;
  readonly #catalog: Catalog;
  readonly #endings = new Endings();
  readonly #denials = new Denials();
  // The client's open requests, by id: calls that the server has not seen, calls that it has, and all others.
  readonly #held = new Map<string, Hold>();
  readonly #running = new Map<string, { hold: Hold; allowed: Allowed; cancelled?: boolean }>();
  readonly #others = new Map<string, { method: unknown; taskId: unknown }>();
  readonly #unsettled = new Set<Promise<unknown>>();
  #heldBytes = 0;
  /** Calls go on in the order that they came, but for those that wait for reviewers. */
  #turn: Promise<unknown> = Promise.resolve();
  #serverBusy: Promise<void> | void = undefined;
  #clientBusy: Promise<void> | void = undefined;
  #isOver = false;

  constructor(
    private readonly rules: GateRules,
    open: OpenUpstream,
    private readonly toClient: LineSink,
  ) {
    this.#upstream = open((line) => this.#fromServer(line));
    this.#catalog = new Catalog(rules, (request) => void this.#upstream.send(lineOf(request), [request]));
    this.ended = this.#upstream.ended.finally(() => this.#close());
  }

  /** `undefined` stands for a line past the limit. */
  async fromClient(line: Buffer | undefined): Promise<void> {
    if (this.#isOver) return;
    const reading = line ? this.#withOwnIds(readClientLine(line)) : unreadable(TOO_LARGE);
    if (reading.kind === "refused") {
      report(reading.problem);
      if (reading.answer) await this.toClient(reading.answer);
    } else if (line && reading.kind === "other") await this.#pass(line, reading.messages);
    else if (line && reading.kind === "call") await this.#take(line, reading.call, reading.problem);
  }

  async endOfInput(): Promise<void> {
    for (const hold of this.#held.values()) hold.stopWaiting();
    await this.#catalog.listing;
    await until(() => this.#held.size === 0, LAST_DECISIONS_MS);
    this.#giveUpAll("Sealstone did not answer before the client left.");
    this.#upstream.end();
    const othersAnswered = (): boolean =>
      [...this.#others.values()].every(({ method }) => method === "subscriptions/listen");
    await until(() => this.#running.size === 0 && othersAnswered(), LAST_ANSWERS_MS);
    setTimeout(() => this.#upstream.stop("SIGTERM"), LINGER_MS).unref();
  }

  stop(signal: NodeJS.Signals): void {
    this.#giveUpAll("The gate is stopping.");
    this.#upstream.stop(signal);
  }

  /** After this no further outcome arises. */
  async settled(): Promise<void> {
    while (this.#unsettled.size > 0) await Promise.all(this.#unsettled);
    await this.#catalog.compared;
  }

  /** With two open requests of one id, the answer to one could be logged as the outcome of the other. */
  #withOwnIds(reading: Reading): Reading {
    if (reading.kind === "refused") return reading;
    const keys = reading.kind === "call" ? [reading.call.key] : reading.messages.map(requestKey);
    const isOpen = (key: string): boolean =>
      this.#held.has(key) || this.#running.has(key) || (reading.kind === "call" && this.#others.has(key));
    const reused = keys.find((key) => key && isOpen(key));
    // An error with that id would pass for the answer to the first.
    return reused
      ? refusal(`has the id ${quote(reused)} of a request that is still open.`, ["null"])
      : reading;
  }

  #pass(line: Buffer, messages: Fields[]): Promise<void> | void {
    const own = messages.length === 1 && messages[0] && this.#denials.aboutTask(messages[0]);
    if (own) return this.toClient(own);
    for (const message of messages) {
      const [key, cancelled] = [requestKey(message), cancelledKey(message)];
      if (key) this.#others.set(key, { method: message.method, taskId: at(message, "params", "taskId") });
      if (cancelled) this.#cancel(cancelled);
    }
    return this.#upstream.send(line, messages);
  }

  #cancel(key: string): void {
    this.#held.get(key)?.giveUp("The client cancelled it.");
    this.#held.delete(key);
    // The client may still read a list that it has given up on.
    if (this.#others.get(key)?.method !== "tools/list") this.#others.delete(key);
    const running = this.#running.get(key);
    if (!running) return;
    running.cancelled = true;
    setTimeout(() => {
      if (this.#running.get(key) !== running) return;
      this.#running.delete(key);
      running.allowed.report("failure", { note: "The client cancelled it while it ran." });
    }, LATE_ANSWER_MS).unref();
  }

  #take(line: Buffer, call: Call, problem?: string): Promise<void> | void {
    if (problem) return this.#deny(call, new GuardError("REFUSED", problem));
    if (this.#held.size >= MAX_HELD.calls || this.#heldBytes + line.length > MAX_HELD.bytes)
      return this.#deny(call, new GuardError("RATE_LIMIT", "Too many calls are waiting at the gate."));
    const hold = new Hold(call, this.rules, this.#catalog, (told) => void this.toClient(lineOf(told)));
    this.#held.set(call.key, hold);
    this.#heldBytes += line.length;
    this.#track(
      this.#decide(line, hold).then(() => {
        this.#heldBytes -= line.length;
        return hold.asking;
      }),
    );
    return this.#serverBusy;
  }

  async #decide(line: Buffer, hold: Hold): Promise<void> {
    const { call } = hold;
    const earlier = this.#turn;
    let letPass = (): void => {};
    const passed = new Promise<void>((resolve) => (letPass = resolve));
    this.#turn = earlier.then(() => passed);
    try {
      let allowed = this.#endings.nextRound(call);
      if (allowed) hold.tool = await this.#catalog.find(call);
      else allowed = { report: this.#afterWriting((await hold.admit(letPass)).report), since: Date.now() };
      await earlier;
      if (hold.signal.aborted) allowed.report("failure", { note: "The call was cancelled before it ran." });
      hold.signal.throwIfAborted();
      this.#held.delete(call.key);
      this.#running.set(call.key, { hold, allowed });
      this.#serverBusy = this.#upstream.send(line, [call.message], hold.tool?.inputSchema);
    } catch (error) {
      if (this.#held.get(call.key) !== hold) return;
      this.#held.delete(call.key);
      void this.#deny(call, error as GuardError);
    } finally {
      letPass();
    }
  }

  /** Hashing a large result would hold up the rest of it. */
  #afterWriting(log: Allowed["report"]): Allowed["report"] {
    return (...outcome) => {
      if (!this.#clientBusy) return log(...outcome);
      this.#track(Promise.race([this.#clientBusy, pause(1_000)]).then(() => log(...outcome)));
    };
  }

  #track(work: Promise<unknown>): void {
    this.#unsettled.add(work);
    void work.then(() => this.#unsettled.delete(work));
  }

  #deny(call: Call, error: GuardError): Promise<void> | void {
    if (error.reason !== "APPROVAL_RULE")
      report(`${quote(call.tool)} did not run (${error.reason}). ${error.message}`);
    return this.toClient(this.#denials.answer(call, denialText(error)));
  }

  #fromServer(line: Buffer): Promise<void> | void {
    const messages = messagesIn(line);
    const only = messages.length === 1 ? messages[0] : undefined;
    if (only && this.#catalog.takes(only)) return;
    this.#clientBusy = this.toClient((only && this.#raisedProgress(only)) ?? line);
    for (const message of messages) this.#observe(message);
    return this.#clientBusy;
  }

  #raisedProgress(message: Fields): Buffer | undefined {
    if (message.method !== "notifications/progress") return undefined;
    const token = keyOf(at(message, "params", "progressToken"));
    for (const { hold } of this.#running.values()) {
      const progress = keyOf(hold.token) === token && hold.raised(at(message, "params", "progress"));
      if (progress) return lineOf({ ...message, params: { ...(message.params as Fields), progress } });
    }
    return undefined;
  }

  #observe(message: Fields): void {
    const { method } = message;
    if (method === "notifications/tools/list_changed") this.#catalog.outdate();
    if (typeof method === "string" && method.startsWith("notifications/tasks"))
      this.#endings.taskSeen(message.params);
    const key = answerKey(message);
    if (!key) return;
    const [running, other] = [this.#running.get(key), this.#others.get(key)];
    this.#running.delete(key);
    this.#others.delete(key);
    if (running) this.#endings.answered(running.hold.call, running.allowed, message);
    else if (other?.method === "tools/list") this.#catalog.learn(message.result, true);
    else if (typeof other?.method === "string" && other.method.startsWith("tasks/"))
      this.#endings.taskAnswered(other.method, other.taskId, message);
  }

  #giveUpAll(why: string): void {
    this.#isOver = true;
    for (const hold of this.#held.values()) {
      hold.giveUp(why);
      void this.#deny(hold.call, hold.signal.reason as GuardError);
    }
    this.#held.clear();
  }

  #close(): void {
    this.#giveUpAll("The server has ended.");
    const note = "The server ended before it answered.";
    for (const [key, { allowed, cancelled }] of this.#running) {
      allowed.report("failure", { note: cancelled ? "The client cancelled it while it ran." : note });
      if (!cancelled)
        void this.toClient(errorLine(key, errorCode.internal, `${note} The tool may have run.`));
    }
    this.#running.clear();
    this.#others.clear();
    this.#endings.close();
  }
}

async function until(isDone: () => boolean, ms: number): Promise<void> {
  for (const end = Date.now() + ms; !isDone() && Date.now() < end;) await pause(20);
}
