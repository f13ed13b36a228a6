import { once } from "node:events";
import { readFile } from "node:fs/promises";
import type { Server } from "node:http";
import { type AddressInfo, createServer } from "node:net";
import { writeAtomically } from "./files";

export const LOOPBACK = "127.0.0.1";

/** Binds a port and lets it go again. Port 0 finds a free one. */
export async function probePort(port: number, host = LOOPBACK): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, "listening");
  const bound = (server.address() as AddressInfo).port;
  await once(server.close(), "close");
  return bound;
}

/** The last run's port if it is free, so that wallets and saved links keep working. */
export async function keptPort(file: string): Promise<number> {
  const last = Number(await readFile(file, "utf8").catch(() => 0));
  const port = await probePort(last).catch(() => probePort(0));
  if (port !== last) await writeAtomically(file, String(port));
  return port;
}

export async function listenOnLoopback(server: Server, port = 0): Promise<string> {
  await once(server.listen(port, LOOPBACK), "listening");
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}

export async function closeServer(server: Server): Promise<void> {
  server.close().closeAllConnections();
  await once(server, "close");
}
