import path from "node:path";
import { createPublicClient, type Hex } from "viem";
import { foundry } from "viem/chains";
import { ACCOUNT_INDEX, anvilKey } from "@/lib/chain/anvil-accounts";
import { rpcTransport } from "@/lib/chain/rpc";
import { splitUrls } from "@/lib/chain/rpc-provider";
import { migrate } from "@/lib/server/platform/db/migrate";
import { plainTextWarning, withAbsolutePaths } from "@/lib/server/platform/db/url";
import { givenSettings, listProblems } from "@/lib/server/platform/settings/config";
import { findProblems } from "@/lib/server/site/preflight";
import { createStandIn } from "./arweave/stand-in";
import { startAnvil } from "./chain/anvil";
import { setUpContracts } from "./chain/contracts";
import { keptSecret, packageRoot } from "./files";
import { startMailbox } from "./mailbox";
import { closeServer, keptPort, listenOnLoopback } from "./ports";
import { startPostgres } from "./postgres";
import { SettingError, StartError } from "./start-error";
import type { Supervisor } from "./supervisor";

export type Settings = Record<string, string>;

/** On anvil, blocks come at once and gas costs nothing. */
const freeGasSettings: Settings = {
  POLL_INTERVAL_MS: "250",
  BATCH_SECONDS: "1",
  AUDIT_SECONDS: "5",
  ANONYMOUS_STAMPS_PER_DAY: "1000000",
  URGENT_BATCHES_PER_DAY: "500",
  REVOCATIONS_PER_DAY: "1000",
};

/** Starts each part that the user has not replaced. Returns the user's settings, filled in and checked. */
export async function startParts(
  supervisor: Supervisor,
  env: Record<string, string | undefined>,
): Promise<Settings> {
  const given = givenSettings(env);
  if (given.DATABASE_URL) given.DATABASE_URL = withAbsolutePaths(given.DATABASE_URL);
  const problems: string[] = [];
  const noteProblem = (error: unknown): Settings => {
    if (!given.DATABASE_URL || !(error instanceof StartError)) throw error;
    problems.push(error.message);
    return {};
  };

  // Both must finish even if one fails, or the other would start a process after the cleanup.
  const starting = [
    startDatabase(supervisor, given).catch(noteProblem),
    startChain(supervisor, given),
  ] as const;
  await Promise.allSettled(starting);
  const [database, chain] = await Promise.all(starting);

  const settings = {
    WORKER_SECRET: await keptSecret(supervisor.path("worker-secret")),
    ENCRYPTION_SECRET: await keptSecret(supervisor.path("encryption-secret")),
    BACKGROUND_JOBS: "true",
    ...database,
    ...chain,
    ...(await startArweave(supervisor, { ...chain, ...given })),
    ...(await startMail(supervisor, { ...chain, ...given })),
    ...given,
    SEALSTONE_DATA_DIR: supervisor.dataDir,
  };
  await checkSettings(settings, problems);
  return settings;
}

export async function checkSettings(settings: Settings, knownProblems: string[]): Promise<void> {
  const problems = [...knownProblems, ...(await findProblems(settings))];
  if (problems.length > 0) throw new SettingError(listProblems(problems));
}

export async function startDatabase(supervisor: Supervisor, given: Settings): Promise<Settings> {
  if (!given.DATABASE_URL) supervisor.report("Starting Postgres…");
  const url = given.DATABASE_URL ?? (await startPostgres(supervisor));
  try {
    await migrate(url, path.join(packageRoot(), "prisma/migrations"));
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException;
    const database = given.DATABASE_URL ? "The database at DATABASE_URL" : "The embedded database";
    throw new StartError(`${database} could not be prepared: ${message || code}`, { cause });
  }
  const warning = plainTextWarning(url);
  if (warning) supervisor.report(`Warning: ${warning}`);
  return { DATABASE_URL: url };
}

async function startChain(supervisor: Supervisor, given: Settings): Promise<Settings> {
  if (given.RPC_URL) {
    const found = await askChainId(given);
    const isAnvil = [found.CHAIN_ID, given.CHAIN_ID ?? found.CHAIN_ID].every(
      (id) => id === String(foundry.id),
    );
    const publicUrl = splitUrls(given.RPC_URL).find(isBareLoopback);
    return {
      ...found,
      ...(isAnvil && publicUrl && { PUBLIC_RPC_URL: publicUrl }),
      ...(isAnvil && freeGasSettings),
      ...(isAnvil && (await setUpAnvil(supervisor, given.RPC_URL, given))),
    };
  }
  supervisor.report("Starting the chain…");
  const { url, durableUrl } = await startAnvil(supervisor, {
    finalityBlocks: Number(given.FINALITY_BLOCKS) || undefined,
    maxHeadAgeSeconds: Number(given.MAX_HEAD_AGE_SECONDS) || undefined,
  });
  return {
    RPC_URL: durableUrl,
    PUBLIC_RPC_URL: url,
    IDLE_CALLS_PER_DAY: "0",
    CHAIN_ID: String(foundry.id),
    ...freeGasSettings,
    ...(await setUpAnvil(supervisor, url, given)),
  };
}

/** Any other URL may hold a key, which browsers must not see. */
function isBareLoopback(url: string): boolean {
  return /^http:\/\/(localhost|127\.0\.0\.1|\[::1\]):\d+\/?$/.test(url);
}

/** Gives nothing if the chain does not answer, which the check of the settings then says. */
export async function askChainId({ RPC_URL = "" }: Settings): Promise<Settings> {
  try {
    return { CHAIN_ID: String(await createPublicClient({ transport: rpcTransport(RPC_URL) }).getChainId()) };
  } catch {
    return {};
  }
}

async function setUpAnvil(supervisor: Supervisor, rpcUrl: string, given: Settings): Promise<Settings> {
  const key = (account: keyof typeof ACCOUNT_INDEX): Hex => {
    const name = `${account.toUpperCase()}_PRIVATE_KEY`;
    const value = given[name]?.replace(/^(0x)?/i, "0x") ?? "";
    // The check of the settings lists a malformed key.
    return /^0x[0-9a-f]{64}$/i.test(value) ? (value as Hex) : anvilKey(ACCOUNT_INDEX[account]);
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

/** The stand-in is not permanent, so it serves only the local chain. */
async function startArweave(supervisor: Supervisor, settings: Settings): Promise<Settings> {
  const isReplaced = settings.ARWEAVE_UPLOAD_URL || settings.ARWEAVE_GATEWAY_URLS;
  if (isReplaced || settings.CHAIN_ID !== String(foundry.id)) return {};
  supervisor.report("Starting the Arweave stand-in…");
  const server = await createStandIn(supervisor.path("arweave"));
  const url = await listenOnLoopback(server, await keptPort(supervisor.path("arweave-port")));
  supervisor.onStop(() => closeServer(server));
  return {
    ARWEAVE_GATEWAY_URLS: url,
    ARWEAVE_UPLOAD_URL: url,
    ARWEAVE_PAYMENT_URL: url,
    ARWEAVE_LOCAL: "true",
  };
}

/** Every visitor can read the mailbox, so it serves only the local chain. */
async function startMail(supervisor: Supervisor, settings: Settings): Promise<Settings> {
  if (settings.SMTP_URL || settings.CHAIN_ID !== String(foundry.id)) return {};
  const { smtpUrl, url, stop } = await startMailbox();
  supervisor.onStop(stop);
  return { SMTP_URL: smtpUrl, MAILBOX_URL: url, CONFIRMATIONS_PER_DAY: "500" };
}
