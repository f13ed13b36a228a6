import { rm } from "node:fs/promises";
import { type Settings, startParts as startOn } from "@/lib/local/parts";
import { Supervisor } from "@/lib/local/supervisor";
import { newDataDir } from "./template";

export interface Parts {
  /** Assign these to `process.env` before server code first reads its config. */
  settings: Settings;
  stop: () => Promise<void>;
}

/** Starts Postgres, the chain with its contracts and the Arweave stand-in, with no web server. */
export async function startParts(env: Settings = {}): Promise<Parts> {
  const supervisor = new Supervisor(await newDataDir());
  supervisor.onStop(() => rm(supervisor.dataDir, { recursive: true, force: true }));
  try {
    await supervisor.claimDataDir();
    const settings = await startOn(supervisor, {
      PUBLIC_URL: "http://127.0.0.1:3000",
      LOG_LEVEL: "error",
      ...env,
    });
    return { settings, stop: () => supervisor.stop() };
  } catch (error) {
    await supervisor.stop();
    throw error;
  }
}
