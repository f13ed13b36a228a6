import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isIPv6 } from "node:net";
import path from "node:path";
import type { Child } from "./child";
import { packageRoot } from "./files";
import { LOOPBACK, probePort } from "./ports";
import { SettingError, StartError } from "./start-error";
import { openStartLog } from "./start-log";
import type { Supervisor } from "./supervisor";

/** A long catch-up or a gateway's outage does not hold the start up for longer. Pages say what is missing. */
const HEALTH_PATIENCE_MS = 30_000;

/** Longer than a load balancer keeps an idle connection, or it sends a request into one that is closing. */
const START = ["start", "--keepAliveTimeout", "75000"];

/** Twice the default, so that most of a large request's objects die before they are copied. */
const YOUNG_SPACE = "--max-semi-space-size=32";

interface Address {
  host: string;
  port: number;
  /** Where this machine reaches the server. */
  url: string;
}

export function readAddress(env: NodeJS.ProcessEnv): Address {
  const host = env.HOST?.trim() || LOOPBACK;
  const portText = env.PORT?.trim() || "3000";
  const port = Number(portText);
  if (!/^\d+$/.test(portText) || port < 1 || port > 65535) {
    throw new SettingError(`PORT must be a number from 1 to 65535, not "${portText}".`);
  }
  const reachable = ["0.0.0.0", "::"].includes(host) ? LOOPBACK : host;
  return { host, port, url: `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}` };
}

export async function checkAddressIsFree({ host, port }: Address): Promise<void> {
  try {
    await probePort(port, host);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === "EADDRINUSE"
      ? new StartError(`Port ${port} is already in use. Stop what uses it, or set PORT to another port.`)
      : new SettingError(`Cannot listen on ${host}, port ${port} (${code}). Check HOST and PORT.`);
  }
}

export async function startWebServer(
  supervisor: Supervisor,
  { host, port, url }: Address,
  env: NodeJS.ProcessEnv,
  dev: boolean,
): Promise<void> {
  const root = packageRoot();
  if (!dev && !existsSync(path.join(root, ".next/BUILD_ID"))) {
    throw new StartError("The web app is not built. Run `npm run build` first.");
  }
  supervisor.report("Starting the web server…");
  const startLog = openStartLog(supervisor.path("start.log"));
  let listeningSince: number | undefined;

  async function isReady(child: Child): Promise<boolean> {
    // Until it names its address, an answer on that port could be another program's.
    if (child.recentOutput().includes(`:${port}`)) listeningSince ??= Date.now();
    if (!listeningSince) return false;
    const status = await statusOf(`${url}/api/v1/health`);
    return status === 200 || (status === 503 && Date.now() - listeningSince > HEALTH_PATIENCE_MS);
  }

  const next = createRequire(path.join(root, "package.json")).resolve("next/dist/bin/next");
  await supervisor.run(
    {
      name: "The web server",
      command: process.execPath,
      args: [YOUNG_SPACE, next, ...(dev ? ["dev"] : START), "--hostname", host, "--port", String(port)],
      cwd: root,
      // A line for each request would push the address off a terminal.
      env: {
        ...(process.stderr.isTTY && { LOG_LEVEL: "warn" }),
        ...env,
        NODE_ENV: dev ? "development" : "production",
        NEXT_TELEMETRY_DISABLED: "1",
      },
      stopSignal: "TERM",
      onOutput: startLog.take,
      lastWords: startLog.lastWords,
    },
    isReady,
  );
  startLog.end();
}

async function statusOf(url: string): Promise<number | undefined> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(10_000) });
    await response.body?.cancel();
    return response.status;
  } catch {
    return undefined;
  }
}
