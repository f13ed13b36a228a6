import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import type { Diagnosis } from "@/lib/core/site/doctor";
import { diagnose } from "@/lib/server/doctor/doctor";
import { givenSettings } from "@/lib/server/platform/settings/config";
import { askChainId, type Settings } from "./parts";
import { filledInSettings } from "./running-settings";
import { readAddress } from "./web-server";

/** Finds the settings as `sealstone start` does, and starts nothing. */
export async function diagnoseInstallation(publicUrl?: string): Promise<Diagnosis> {
  if (existsSync(".env")) process.loadEnvFile(".env");
  const given = givenSettings({ ...process.env, ...(publicUrl && { PUBLIC_URL: publicUrl }) });
  const dataDir = given.SEALSTONE_DATA_DIR ?? ".sealstone";
  const secret = path.join(dataDir, "encryption-secret");
  const settings: Settings = {
    PUBLIC_URL: readAddress(process.env).url,
    ...(existsSync(secret) && { ENCRYPTION_SECRET: await readFile(secret, "utf8") }),
    ...(await filledInSettings(dataDir)),
    ...given,
  };
  Object.assign(process.env, settings.CHAIN_ID ? {} : await askChainId(settings), settings, {
    LOG_LEVEL: "silent",
  });
  return diagnose();
}
