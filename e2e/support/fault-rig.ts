import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { createTestClient, http, publicActions } from "viem";
import { foundryBinary } from "@/lib/local/chain/foundry";
import { spawnChild } from "@/lib/local/child";
import { packageRoot } from "@/lib/local/files";
import { startParts } from "@/lib/local/parts";
import { LOOPBACK, probePort } from "@/lib/local/ports";
import { startPostgres } from "@/lib/local/postgres";
import { liveProcessIn } from "@/lib/local/process-lock.mjs";
import { Supervisor } from "@/lib/local/supervisor";
import { startFaultyGateway } from "./faulty-gateway";
import { answerAsOf, startRpcProxy } from "./rpc-proxy";
import { newDataDir } from "./template";

/** With four slots in an epoch, `finalized` is eight blocks back. */
export const MAX_REORG_DEPTH = 6;
const FIRST_HIT_MS = 4_000;

/** Two real servers on one Postgres, each part of which can be broken. All of it is on loopback. */
export async function startFaultRig() {
  const folder = await mkdtemp(path.join(tmpdir(), "sealstone-test-"));
  const supervisor = new Supervisor(folder);
  supervisor.onStop(() => rm(folder, { recursive: true, force: true }));
  try {
    await supervisor.claimDataDir();
    const postgres = await startBreakablePostgres(supervisor);
    const chain = await startBreakableChain(supervisor);
    const settings = await startParts(supervisor, {
      PUBLIC_URL: `http://${LOOPBACK}`,
      DATABASE_URL: postgres.url,
      RPC_URL: chain.url,
    });
    await chain.client.mine({ blocks: MAX_REORG_DEPTH });
    const gateway = await startBreakableLink(supervisor, settings.ARWEAVE_UPLOAD_URL);
    const servers = [];
    for (const name of ["first", "second"]) {
      const node = await startRpcProxy(chain.url);
      supervisor.onStop(node.close);
      node.intercept = (call, forward) => chain.answer(name, call, forward);
      const rpc = await startBreakableLink(supervisor, node.url);
      const server = await startKillableServer(supervisor, {
        ...settings,
        RPC_URL: rpc.url,
        ARWEAVE_GATEWAY_URLS: gateway.url,
        ARWEAVE_UPLOAD_URL: gateway.url,
        POLL_INTERVAL_MS: "400",
        BATCH_SECONDS: "1",
        FEE_BUMP_SECONDS: "2",
        MAX_RETRY_SECONDS: "2",
      });
      servers.push({ ...server, rpc });
    }
    return { postgres, chain, gateway, servers, stop: () => supervisor.stop() };
  } catch (error) {
    await supervisor.stop();
    throw error;
  }
}

async function startBreakablePostgres(supervisor) {
  const folder = await newDataDir();
  supervisor.onStop(() => rm(folder, { recursive: true, force: true }));
  let own;
  async function start() {
    own = new Supervisor(folder);
    await own.claimDataDir();
    return startPostgres(own);
  }
  supervisor.onStop(() => own.stop());
  return {
    url: await start(),
    /** SIGQUIT ends it with no checkpoint, so that it comes back through crash recovery. */
    async crash() {
      process.kill(liveProcessIn(own.path("pids/postgres")), "SIGQUIT");
      await own.untilEnded().catch(() => {});
      await own.stop();
      await start();
    },
  };
}

async function startBreakableChain(supervisor) {
  const port = await probePort(0);
  const args = `--host ${LOOPBACK} --port ${port} --slots-in-an-epoch 4 --prune-history 128`.split(" ");
  await supervisor.run(
    { name: "The chain", command: foundryBinary("anvil"), args, stopSignal: "TERM" },
    (child) => child.recentOutput().includes("Listening on"),
  );
  const url = `http://${LOOPBACK}:${port}`;
  const client = createTestClient({ mode: "anvil", transport: http(url), cacheTime: 0 }).extend(
    publicActions,
  );

  // Nobody may see a reorg half done. The servers' calls wait only for that, and not for each other.
  const answering = new Set();
  let reorging = Promise.resolve();
  function betweenReorgs(work) {
    const result = reorging.then(work).finally(() => answering.delete(result));
    answering.add(result);
    return result;
  }
  function asReorg(work) {
    return alone(() => {
      const done = Promise.allSettled([...answering]).then(work);
      reorging = done.catch(() => {});
      return done;
    });
  }
  let last = Promise.resolve();
  function alone(work) {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  }
  let mining = true;
  const miner = (async () => {
    while (mining) await alone(() => client.mine({ blocks: 1 })).then(() => sleep(500));
  })();
  supervisor.onStop(() => ((mining = false), miner));

  const chain = {
    url,
    client,
    alone,
    /** Every transaction that a server has sent. */
    offers: [],
    /** While set, every other call is answered by a node that is stuck at this block. */
    laggingAt: undefined,
    calls: 0,
    answer(server, call, forward) {
      if (call.method === "eth_sendRawTransaction") chain.offers.push({ server, raw: call.params[0] });
      const head = chain.calls++ % 2 ? chain.laggingAt : undefined;
      return betweenReorgs(() => (head ? answerAsOf(head, call, forward) : forward(call)));
    },
    /** Replaces the newest blocks. The user's transactions are mined again, and the service's are lost. */
    reorg: (depth, user) =>
      asReorg(async () => {
        const head = await client.getBlockNumber();
        const undone = [];
        for (let back = BigInt(depth - 1); back >= 0n; back--) {
          undone.push(
            ...(await client.getBlock({ blockNumber: head - back, includeTransactions: true })).transactions,
          );
        }
        const raws = [];
        for (const { hash } of undone.filter(({ from }) => from === user.toLowerCase())) {
          raws.push(await client.request({ method: "eth_getRawTransactionByHash", params: [hash] }));
        }
        await client.request({ method: "anvil_reorg", params: [depth, []] });
        for (const serializedTransaction of raws)
          await client.sendRawTransactionSync({ serializedTransaction });
        return undone.length - raws.length;
      }),
  };
  return chain;
}

/** A proxy whose faults each last for a while, and resolve with the number of requests that they hit. */
async function startBreakableLink(supervisor, target) {
  const proxy = await startFaultyGateway(target);
  supervisor.onStop(proxy.stop);

  async function relay(url, response, { delayMs = 0, share = 1 }) {
    const { method } = response.req;
    const sent = await buffer(response.req);
    await sleep(delayMs, undefined, { ref: false });
    const headers = { "content-type": response.req.headers["content-type"] ?? "text/plain" };
    const answer = await fetch(target + url, { method, headers, body: method === "POST" ? sent : undefined });
    const body = Buffer.from(await answer.arrayBuffer());
    // Sent in chunks, so that nothing but its size shows that it is short.
    response.writeHead(answer.status, { "content-type": answer.headers.get("content-type") });
    response.write(body.subarray(0, body.length * share));
    response.end();
  }

  const lasting = (answer) => async (ms) => {
    let hits = 0;
    const fault = (url, response) => (
      answer(url, response, ms, hits++).catch(() => response.destroy()),
      true
    );
    proxy.fault = fault;
    // A fault that meets no request tests nothing, so it lasts until one comes.
    for (let waited = 0; hits === 0 && waited < FIRST_HIT_MS; waited += 50) await sleep(50);
    await sleep(ms);
    if (proxy.fault === fault) proxy.fault = undefined;
    return hits;
  };
  return {
    url: proxy.url,
    // The fourth request outlasts the RPC client's patience, and still arrives.
    stall: lasting((url, response, ms, hit) => relay(url, response, { delayMs: hit === 3 ? 11_000 : ms })),
    limit: lasting(async (_, response) => response.writeHead(429, { "retry-after": "1" }).end("Slow down.")),
    cut: lasting((url, response) => relay(url, response, { share: 0.5 })),
  };
}

async function startKillableServer(supervisor, settings) {
  const port = await probePort(0);
  const url = `http://${LOOPBACK}:${port}`;
  const spawn = () =>
    spawnChild({
      name: "The web server",
      command: process.execPath,
      args: ["node_modules/next/dist/bin/next", "start", "--hostname", LOOPBACK, "--port", `${port}`],
      cwd: packageRoot(),
      env: { ...settings, PUBLIC_URL: url, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
      stopSignal: "TERM",
      onOutput: (text) => process.env.SEALSTONE_TEST_LOGS && process.stderr.write(text),
    });
  let child = spawn();
  async function kill() {
    process.kill(child.pid, "SIGKILL");
    return child.exited;
  }
  supervisor.onStop(kill);
  return {
    url,
    /** It throws if the server has died by itself. */
    async killAndRestart() {
      await kill();
      child = spawn();
    },
  };
}
