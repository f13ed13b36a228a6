import { createParser } from "eventsource-parser";
import type { AccountEvent } from "@/lib/core/accounts/account-event";
import { SealstoneError } from "@/lib/core/errors";
import { pause } from "@/lib/core/timing/pause";
import { type CallOptions, type ClientOptions, retryDelayMs, send, unreachable } from "./http";

export interface EventOptions extends CallOptions {
  /** The id of the last event that was handled. "0" starts at the log's beginning, and none starts now. */
  after?: string;
}

/** The server sends something every 20 seconds, so a stream this quiet is dead. */
const SILENCE_MS = 60_000;

/** The account's events, in order and each once. It reconnects through outages, and ends when the signal aborts. */
export async function* streamEvents(
  { options: client }: { options: ClientOptions },
  { after, signal }: EventOptions = {},
): AsyncGenerator<AccountEvent> {
  for (let failures = 0; !signal?.aborted; failures++) {
    let problem = unreachable(client, "The stream ended.");
    try {
      for await (const { id, event } of readOnce(client, after, signal)) {
        [after, failures] = [id, 0];
        if (event) yield event;
      }
    } catch (error) {
      if (error instanceof SealstoneError) problem = error;
    }
    if (!problem.temporary) throw problem;
    await pause(retryDelayMs(problem, failures), signal);
  }
}

async function* readOnce(
  client: ClientOptions,
  after: string | undefined,
  signal?: AbortSignal,
): AsyncGenerator<{ id: string; event?: AccountEvent }> {
  const closing = new AbortController();
  const patiently = <T>(work: Promise<T>): Promise<T> => {
    const timer = setTimeout(() => closing.abort(), SILENCE_MS);
    return work.finally(() => clearTimeout(timer));
  };
  const events: AccountEvent[] = [];
  const parser = createParser({ onEvent: ({ data }) => events.push(JSON.parse(data)) });
  const decoder = new TextDecoder();
  try {
    const either = signal ? AbortSignal.any([signal, closing.signal]) : closing.signal;
    const response = await patiently(send(client, "/events", { query: { after }, signal: either }));
    yield { id: response.headers.get("last-event-id") ?? after ?? "0" };
    const reader = response.body?.getReader();
    for (let chunk; reader && (chunk = (await patiently(reader.read())).value);) {
      parser.feed(decoder.decode(chunk, { stream: true }));
      for (const event of events.splice(0)) yield { id: event.id, event };
    }
  } finally {
    closing.abort();
  }
}
