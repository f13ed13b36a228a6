import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { createTestClient, custom, publicActions } from "viem";
import { closeServer, keptPort, listenOnLoopback, LOOPBACK } from "@/lib/local/ports";
import type { Supervisor } from "@/lib/local/supervisor";
import { createDurableRpc } from "./durable-rpc";
import { foundryBinary } from "./foundry";
import { FINALITY_BLOCKS, type MinerNeeds, startMiner } from "./miner";
import { postJson } from "./post-json";
import { createStateSaver } from "./state-saver";

export interface EmbeddedChain {
  /** anvil itself, for wallets. */
  url: string;
  /** The same chain for the server. It never shows a block that a crash could lose. */
  durableUrl: string;
}

export async function startAnvil(supervisor: Supervisor, needs: MinerNeeds): Promise<EmbeddedChain> {
  const stateFile = supervisor.path("chain.json.gz");
  const unpacked = supervisor.path("chain.loading.json");
  const port = await keptPort(supervisor.path("chain-port"));
  const args = ["--host", LOOPBACK, "--port", String(port), "--chain-id", "31337", "--enable-tx-gas-limit"];
  // Old states would otherwise spill into the user's home folder.
  args.push("--slots-in-an-epoch", "1", "--prune-history", "128");
  if (existsSync(stateFile)) {
    await writeFile(unpacked, gunzipSync(await readFile(stateFile)));
    args.push("--load-state", unpacked);
  }
  await supervisor.run(
    { name: "The chain", command: foundryBinary("anvil"), args, stopSignal: "TERM" },
    (child) => child.recentOutput().includes("Listening on"),
  );
  await rm(unpacked, { force: true });

  const url = `http://${LOOPBACK}:${port}`;
  const transport = custom({ request: (call: object) => ask(url, call) }, { retryCount: 0 });
  const client = createTestClient({ mode: "anvil", transport }).extend(publicActions);

  // anvil forgets time travel when it restarts, and would then mine into the past.
  const { timestamp } = await client.getBlock();
  const now = Math.max(Math.floor(Date.now() / 1000), Number(timestamp) + 1);
  await client.request({ method: "evm_setTime", params: [now] } as never);
  // Only the newest state is saved, so this gives the finalized block one too.
  for (let mined = 0; mined <= FINALITY_BLOCKS; mined++)
    await client.request({ method: "evm_mine", params: undefined });

  const save = createStateSaver(client, stateFile);
  supervisor.onStop(save);
  supervisor.onStop(startMiner(client, save, supervisor.report, needs));

  const durableRpc = createDurableRpc(url, save);
  const durableUrl = await listenOnLoopback(durableRpc);
  supervisor.onStop(() => closeServer(durableRpc));
  return { url, durableUrl };
}

async function ask(url: string, call: object): Promise<unknown> {
  const { body } = await postJson(url, JSON.stringify({ jsonrpc: "2.0", id: 1, ...call }));
  const { result, error } = JSON.parse(body) as { result?: unknown; error?: { message: string } };
  if (error) throw new Error(error.message);
  return result;
}
