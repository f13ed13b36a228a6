import type { Server, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { onRequest } from "./http/on-request";
import { log } from "./log";
import { singleton } from "./singleton";

/** `sealstone start` kills the server after 15 s. */
const PATIENCE_MS = 12_000;

const controller = singleton("shutdown", () => new AbortController());

/** Aborts when the server is told to stop. An answer that has no end of its own must end on it. */
export function shuttingDown(): AbortSignal {
  return controller().signal;
}

/** On SIGTERM or SIGINT: takes no new connection or job, lets those that run finish, and exits. */
export function stopGracefully(stopWork?: () => Promise<void>): void {
  const servers = new Set<Server>();
  const open = new Set<ServerResponse>();
  onRequest(({ server, response }) => {
    servers.add(server);
    open.add(response);
    response.once("close", () => open.delete(response));
    if (shuttingDown().aborted) response.shouldKeepAlive = false;
  });

  async function drain(): Promise<void> {
    for (const server of servers) server.close();
    for (const response of open) response.shouldKeepAlive = false;
    while (open.size > 0) await sleep(20);
  }

  async function stop(signal: string): Promise<void> {
    if (shuttingDown().aborted) return;
    log().info({ signal, requests: open.size }, "stopping");
    controller().abort();
    const finished = Promise.allSettled([drain(), stopWork?.()]).then(() => true);
    if (await Promise.race([finished, sleep(PATIENCE_MS, false)])) log().info("stopped");
    else log().warn({ requests: open.size }, "stopped with work unfinished: its jobs will run again");
    process.exit(0);
  }

  // Next's own handler exits under a running job, and waits for good on a connection that sends nothing.
  for (const signal of ["SIGTERM", "SIGINT"]) process.removeAllListeners(signal).on(signal, stop);
}
