import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { describeError, log } from "../platform/log";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";
import { EVENTS_CHANNEL } from "./append";

/** Emits an account's address when its log may have grown. All streams of a process share its one connection. */
export const news = singleton("event-listener", () => {
  const emitter = new EventEmitter().setMaxListeners(0);
  void listenForever(emitter);
  return emitter;
});

async function listenForever(emitter: EventEmitter): Promise<void> {
  for (;;) {
    const client = new pg.Client({
      connectionString: config().DATABASE_URL,
      application_name: "sealstone-events",
      keepAlive: true,
    });
    const lost = new Promise<unknown>((resolve) =>
      client.on("error", resolve).on("end", () => resolve("closed")),
    );
    client.on("notification", ({ payload = "" }) => emitter.emit(payload));
    try {
      await client.connect();
      await client.query(`LISTEN ${EVENTS_CHANNEL}`);
      // Whatever was appended while nobody listened.
      emitter.eventNames().forEach((account) => emitter.emit(account));
      throw await lost;
    } catch (error) {
      log().debug({ error: describeError(error) }, "event listener lost its connection");
    }
    await client.end().catch(() => {});
    await sleep(1_000, undefined, { ref: false });
  }
}
