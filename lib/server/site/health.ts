import { z } from "zod";
import { restingChainView } from "../indexer/chain-view";
import { chain } from "../platform/chain/client";
import { pool } from "../platform/db/client";
import { emptyWallets } from "../platform/jobs/funds";
import { describeError, log } from "../platform/log";
import { config } from "../platform/settings/config";

const part = z.object({ ok: z.boolean(), detail: z.string() });

export const healthSchema = z.object({
  ok: z.boolean(),
  database: part,
  chain: part,
  gateway: part,
  indexer: part,
  wallets: part,
});

type Part = z.infer<typeof part>;

export async function checkHealth(): Promise<z.infer<typeof healthSchema>> {
  const [database, node, gateway, indexer, wallets] = await Promise.all([
    probe("database", checkDatabase),
    probe("chain", checkChain),
    probe("gateway", checkGateway),
    probe("indexer", checkIndexer),
    probe("wallets", checkWallets),
  ]);
  const parts = { database, chain: node, gateway, indexer, wallets };
  return { ok: Object.values(parts).every(({ ok }) => ok), ...parts };
}

/** The route is public, so the cause goes to the log alone. */
function probe(name: string, check: () => Promise<Part>): Promise<Part> {
  return check().catch((error: unknown) => {
    log().debug({ part: name, error: describeError(error) }, "health check failed");
    return { ok: false, detail: "It does not answer." };
  });
}

async function checkDatabase(): Promise<Part> {
  await pool().query("SELECT 1");
  return { ok: true, detail: "It answers." };
}

async function checkChain(): Promise<Part> {
  return { ok: true, detail: `The head is block ${await chain().getBlockNumber()}.` };
}

async function checkGateway(): Promise<Part> {
  await Promise.any(
    config().ARWEAVE_GATEWAY_URLS.map(async (url) => {
      const response = await fetch(`${url}/info`, { signal: AbortSignal.timeout(5_000) });
      await response.body?.cancel();
      if (!response.ok) throw new Error(`It answered ${response.status}.`);
    }),
  );
  return { ok: true, detail: "It answers." };
}

async function checkIndexer(): Promise<Part> {
  const { unreadable, blockNumber } = await restingChainView();
  return { ok: !unreadable, detail: unreadable ?? `It has read up to block ${blockNumber}.` };
}

async function checkWallets(): Promise<Part> {
  const empty = await emptyWallets();
  return empty.length === 0
    ? { ok: true, detail: "No work waits for funds." }
    : { ok: false, detail: `Work waits until funds are sent to ${empty.join(" and ")}.` };
}
