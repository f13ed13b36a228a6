import { existsSync } from "node:fs";
import { StartError } from "@/lib/local/start-error";
import { Supervisor } from "@/lib/local/supervisor";
import { startParts } from "@/lib/local/parts";
import { checkAddressIsFree, readAddress, startWebServer } from "@/lib/local/web-server";

interface StartOptions {
  dev?: boolean;
  json?: boolean;
  url?: string;
}

/** Runs the whole stack until a signal arrives or one of its parts dies. */
export async function start(options: StartOptions): Promise<void> {
  if (existsSync(".env")) process.loadEnvFile(".env");
  const supervisor = new Supervisor(process.env.SEALSTONE_DATA_DIR || ".sealstone", console.error);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => supervisor.interrupt());
  // A closed terminal or pipe must not cut the shutdown short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

  try {
    const address = readAddress(process.env);
    await supervisor.claimDataDir();
    await checkAddressIsFree(address);
    const url = (options.url || process.env.PUBLIC_URL || address.url).replace(/\/+$/, "");
    const settings = await startParts(supervisor, { ...process.env, PUBLIC_URL: url });
    await startWebServer(supervisor, address, { ...process.env, ...settings }, options.dev ?? false);
    console.log(options.json ? JSON.stringify({ url }) : `Sealstone is ready at ${url}`);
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
