import { existsSync } from "node:fs";
import path from "node:path";
import { startParts } from "@/lib/local/parts";
import { noteFilledIn } from "@/lib/local/running-settings";
import { StartError } from "@/lib/local/start-error";
import { Supervisor } from "@/lib/local/supervisor";
import { checkAddressIsFree, readAddress, startWebServer } from "@/lib/local/web-server";

interface StartOptions {
  dev?: boolean;
  json?: boolean;
  url?: string;
}

export function start(options: StartOptions): Promise<void> {
  return supervise(".", async (supervisor) => {
    const address = readAddress(process.env);
    await supervisor.claimDataDir();
    await checkAddressIsFree(address);
    const url = (options.url || process.env.PUBLIC_URL || address.url).replace(/\/+$/, "");
    const settings = await startParts(supervisor, { ...process.env, PUBLIC_URL: url });
    await noteFilledIn(supervisor, settings);
    await startWebServer(supervisor, address, { ...process.env, ...settings }, options.dev ?? false);
    console.log(options.json ? JSON.stringify({ url }) : `Sealstone is ready at ${url}`);
  });
}

export async function oracle(options: StartOptions): Promise<void> {
  await supervise("oracle", async (supervisor) => {
    await supervisor.claimDataDir();
    const address = await (await import("@/lib/local/oracle")).startOracle(supervisor, process.env);
    console.log(options.json ? JSON.stringify({ address }) : `The oracle is running as ${address}`);
  });
  // A download that is still under way would keep the process alive. Its job runs again at the next start.
  process.exit();
}

/** Runs what `begin` starts, in a folder of the data folder, until a signal arrives or one of its parts dies. */
async function supervise(folder: string, begin: (supervisor: Supervisor) => Promise<void>): Promise<void> {
  if (existsSync(".env")) process.loadEnvFile(".env");
  const dataDir = path.join(process.env.SEALSTONE_DATA_DIR || ".sealstone", folder);
  const supervisor = new Supervisor(dataDir, console.error);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => supervisor.interrupt());
  // A closed terminal or pipe must not cut the shutdown short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

  try {
    await begin(supervisor);
    await supervisor.untilEnded();
  } catch (error) {
    if (!supervisor.interrupted) {
      console.error(error instanceof StartError ? error.message : error);
      process.exitCode = error instanceof StartError ? error.exitCode : 1;
    }
  }
  await supervisor.stop();
  if (supervisor.interrupted) console.error("Sealstone has stopped.");
}
