import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { withConnection } from "../platform/db/connection";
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
    await withConnection(config().DATABASE_URL, (client) => listen(client, emitter), {
      application_name: "sealstone-events",
    }).catch((error) => log().debug({ error: describeError(error) }, "event listener lost its connection"));
    await sleep(1_000, undefined, { ref: false });
  }
}

async function listen(client: pg.Client, emitter: EventEmitter): Promise<never> {
  const lost = new Promise<unknown>((resolve) =>
    client.on("error", resolve).on("end", () => resolve("closed")),
  );
  client.on("notification", ({ payload = "" }) => emitter.emit(payload));
  await client.query(`LISTEN ${EVENTS_CHANNEL}`);
  // Whatever was appended while nobody listened.
  emitter.eventNames().forEach((account) => emitter.emit(account));
  throw await lost;
}
