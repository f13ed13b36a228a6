import { setTimeout as sleep } from "node:timers/promises";
import { serviceAccounts } from "@/lib/server/platform/chain/accounts";
import { givenSettings } from "@/lib/server/platform/settings/config";
import { startBackgroundWork } from "@/lib/server/wiring/background";
import { askChainId, checkSettings, startDatabase } from "./parts";
import type { Supervisor } from "./supervisor";

const STOP_PATIENCE_MS = 10_000;
const NO_SITE = "http://127.0.0.1";

/**
 * Runs the server's indexer and jobs with no key but the oracle's, and returns its address.
 * Its database is always its own: in a shared one, another oracle would take its jobs.
 */
export async function startOracle(
  supervisor: Supervisor,
  env: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  const given = givenSettings(env);
  const settings = {
    ...(await askChainId(given)),
    ...given,
    ...{ PUBLIC_URL: NO_SITE, PUBLIC_RPC_URL: NO_SITE, SEALSTONE_DATA_DIR: supervisor.dataDir },
    ...{ DELEGATE_PRIVATE_KEY: "", ANCHOR_PRIVATE_KEY: "" },
    ...(await startDatabase(supervisor, {})),
  };
  await checkSettings(settings, given.ORACLE_PRIVATE_KEY ? [] : ["ORACLE_PRIVATE_KEY is not set."]);
  Object.assign(process.env, settings);
  const stop = startBackgroundWork();
  supervisor.onStop(() => Promise.race([stop(), sleep(STOP_PATIENCE_MS)]));
  return serviceAccounts().oracle?.address;
}
