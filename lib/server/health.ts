import { z } from "zod";
import { chain } from "./chain/client";
import { config } from "./config";
import { pool } from "./db/client";
import { chainView } from "./indexer/chain-view";
import { describeError, log } from "./log";

const part = z.object({ ok: z.boolean(), detail: z.string() });

export const healthSchema = z.object({
  ok: z.boolean(),
  database: part,
  chain: part,
  gateway: part,
  indexer: part,
});

type Part = z.infer<typeof part>;

export async function checkHealth(): Promise<z.infer<typeof healthSchema>> {
  const [database, node, gateway, indexer] = await Promise.all([
    probe("database", checkDatabase),
    probe("chain", checkChain),
    probe("gateway", checkGateway),
    probe("indexer", checkIndexer),
  ]);
  const parts = { database, chain: node, gateway, indexer };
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
  const { unreadable, blockNumber } = await chainView();
  return { ok: !unreadable, detail: unreadable ?? `It has read up to block ${blockNumber}.` };
}
