import { SealstoneError } from "@/lib/core/errors";
import { EVENT_STREAM_HEADERS, textStream } from "../platform/http/stream";
import { shuttingDown } from "../platform/shutdown";
import { news } from "./listener";
import { eventsAfter, listEvents } from "./read";

const MAX_STREAMS_PER_ACCOUNT = 100;
const EVENTS_PER_READ = 500;
const HEARTBEAT_MS = 20_000;

interface StreamRequest {
  account: string;
  /** Without it, the stream starts at the log's present end. */
  after?: string;
  /** Throws once the caller's key or session is no longer good. */
  authenticate: () => unknown;
  /** Starts what must run while someone listens, and returns what stops it. */
  whileOpen: () => () => void;
}

export async function eventStream(request: StreamRequest): Promise<Response> {
  if (news().listenerCount(request.account) >= MAX_STREAMS_PER_ACCOUNT) {
    throw new SealstoneError(
      "RateLimited",
      `An account has at most ${MAX_STREAMS_PER_ACCOUNT} streams open. Close one.`,
    );
  }
  const after = request.after ?? (await listEvents(request.account, { limit: 1 })).items[0]?.id ?? "0";
  const cancelled = new AbortController();
  const headers = { ...EVENT_STREAM_HEADERS, "last-event-id": after };
  return new Response(
    textStream(messages(request, after, cancelled.signal), () => cancelled.abort()),
    { headers },
  );
}

/** A notification only says when to look. The events come from the table, so none can be missed. */
async function* messages(
  { account, authenticate, whileOpen }: StreamRequest,
  after: string,
  cancelled: AbortSignal,
): AsyncGenerator<string> {
  let wake = (): void => {};
  const onNews = (): void => wake();
  const heartbeat = setInterval(onNews, HEARTBEAT_MS);
  const release = whileOpen();
  const ends = [cancelled, shuttingDown()];
  news().on(account, onNews);
  ends.forEach((signal) => signal.addEventListener("abort", onNews));
  try {
    // With the id sent first, a client that reconnects before any event still leaves no gap.
    yield `retry: 1000\nid: ${after}\n\n`;
    while (!ends.some((signal) => signal.aborted)) {
      const woken = new Promise<void>((resolve) => (wake = resolve));
      const events = await eventsAfter(account, after, EVENTS_PER_READ);
      await authenticate();
      yield events.map((event) => `id: ${event.id}\ndata: ${JSON.stringify(event)}\n\n`).join("") || ":\n\n";
      after = events.at(-1)?.id ?? after;
      if (events.length < EVENTS_PER_READ) await woken;
    }
  } catch {
    // The stream just ends. The client reconnects, and that request gets the reason.
  } finally {
    clearInterval(heartbeat);
    release();
    news().off(account, onNews);
    ends.forEach((signal) => signal.removeEventListener("abort", onNews));
  }
}
