import path from "node:path";
import { createPublicClient, type Hex, http } from "viem";
import { foundry } from "viem/chains";
import { ACCOUNT_INDEX, anvilKey } from "@/lib/chain/anvil-accounts";
import { migrate } from "@/lib/server/db/migrate";
import { createStandIn } from "./arweave/stand-in";
import { startAnvil } from "./chain/anvil";
import { setUpContracts } from "./chain/contracts";
import { keptSecret, packageRoot } from "./files";
import { closeServer, keptPort, listenOnLoopback } from "./ports";
import { startPostgres } from "./postgres";
import { SettingError, StartError } from "./start-error";
import type { Supervisor } from "./supervisor";

export type Settings = Record<string, string>;

/** On anvil, blocks come at once and gas costs nothing. */
const freeGasSettings: Settings = {
  POLL_INTERVAL_MS: "250",
  BATCH_SECONDS: "2",
  ANONYMOUS_STAMPS_PER_DAY: "1000000",
  URGENT_BATCHES_PER_DAY: "500",
  REVOCATIONS_PER_DAY: "1000",
};

/** Starts each part that the user has not replaced. Returns the user's settings, with the gaps filled. */
export async function startParts(
  supervisor: Supervisor,
  env: Record<string, string | undefined>,
): Promise<Settings> {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value)) as Settings;
  if (!given.ARWEAVE_GATEWAY_URLS !== !given.ARWEAVE_UPLOAD_URL) {
    throw new SettingError("Set both ARWEAVE_GATEWAY_URLS and ARWEAVE_UPLOAD_URL, or neither.");
  }

  // Both must finish even if one fails, or the other would start a process after the cleanup.
  const starting = [startDatabase(supervisor, given), startChain(supervisor, given)] as const;
  await Promise.allSettled(starting);
  const [database, chain] = await Promise.all(starting);

  return {
    WORKER_SECRET: await keptSecret(supervisor.path("worker-secret")),
    BACKGROUND_JOBS: "true",
    ...database,
    ...chain,
    ...(await startArweave(supervisor, given, chain)),
    ...given,
    SEALSTONE_DATA_DIR: supervisor.dataDir,
  };
}

async function startDatabase(supervisor: Supervisor, given: Settings): Promise<Settings> {
  if (!given.DATABASE_URL) supervisor.report("Starting Postgres…");
  const url = given.DATABASE_URL ?? (await startPostgres(supervisor));
  try {
    await migrate(url, path.join(packageRoot(), "prisma/migrations"));
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException;
    const database = given.DATABASE_URL ? "The database at DATABASE_URL" : "The embedded database";
    throw new StartError(`${database} could not be prepared: ${message || code}`, { cause });
  }
  return { DATABASE_URL: url };
}

async function startChain(supervisor: Supervisor, given: Settings): Promise<Settings> {
  if (given.RPC_URL) {
    const chainId = await readChainId(given.RPC_URL);
    const isAnvil = chainId === foundry.id;
    return {
      CHAIN_ID: String(chainId),
      ...(isAnvil && isBareLoopback(given.RPC_URL) && { PUBLIC_RPC_URL: given.RPC_URL }),
      ...(isAnvil && freeGasSettings),
      ...(isAnvil && (await setUpAnvil(supervisor, given.RPC_URL, given))),
    };
  }
  supervisor.report("Starting the chain…");
  const { url, durableUrl } = await startAnvil(supervisor);
  return {
    RPC_URL: durableUrl,
    PUBLIC_RPC_URL: url,
    CHAIN_ID: String(foundry.id),
    ...freeGasSettings,
    ...(await setUpAnvil(supervisor, url, given)),
  };
}

/** Any other URL may hold a key, which browsers must not see. */
function isBareLoopback(url: string): boolean {
  return /^http:\/\/(localhost|127\.0\.0\.1|\[::1\]):\d+\/?$/.test(url);
}

async function readChainId(rpcUrl: string): Promise<number> {
  try {
    return await createPublicClient({ transport: http(rpcUrl) }).getChainId();
  } catch {
    // viem's error quotes the URL, which may hold a key.
    throw new StartError("The chain at RPC_URL does not answer. Check the URL, or unset it.");
  }
}

async function setUpAnvil(supervisor: Supervisor, rpcUrl: string, given: Settings): Promise<Settings> {
  const key = (account: keyof typeof ACCOUNT_INDEX): Hex => {
    const name = `${account.toUpperCase()}_PRIVATE_KEY`;
    const value = given[name]?.trim().replace(/^(0x)?/i, "0x") ?? anvilKey(ACCOUNT_INDEX[account]);
    if (!/^0x[0-9a-f]{64}$/i.test(value)) throw new SettingError(`${name} must be 64 hexadecimal digits.`);
    return value as Hex;
  };
  const keys = {
    DEMO_PRIVATE_KEY: key("demo"),
    DELEGATE_PRIVATE_KEY: key("delegate"),
    ORACLE_PRIVATE_KEY: key("oracle"),
    ANCHOR_PRIVATE_KEY: key("anchor"),
  };
  if (given.REGISTRY_ADDRESS) return keys;
  supervisor.report("Setting up the contracts…");
  const roles = { oracle: keys.ORACLE_PRIVATE_KEY, anchor: keys.ANCHOR_PRIVATE_KEY };
  return { ...keys, ...(await setUpContracts(rpcUrl, supervisor.path("contracts.json"), roles)) };
}

async function startArweave(supervisor: Supervisor, given: Settings, chain: Settings): Promise<Settings> {
  if (given.ARWEAVE_UPLOAD_URL) return {};
  if (chain.CHAIN_ID !== String(foundry.id)) {
    throw new SettingError(
      `The Arweave stand-in is not permanent, so it cannot serve chain ${chain.CHAIN_ID}. ` +
        "Set ARWEAVE_GATEWAY_URLS and ARWEAVE_UPLOAD_URL.",
    );
  }
  supervisor.report("Starting the Arweave stand-in…");
  const server = await createStandIn(supervisor.path("arweave"));
  const url = await listenOnLoopback(server, await keptPort(supervisor.path("arweave-port")));
  supervisor.onStop(() => closeServer(server));
  return { ARWEAVE_GATEWAY_URLS: url, ARWEAVE_UPLOAD_URL: url, ARWEAVE_LOCAL: "true" };
}
