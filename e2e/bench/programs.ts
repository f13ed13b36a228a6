import pg from "pg";
import { SealstoneClient } from "@/lib/sdk/client";
import { BatchingStamper } from "@/lib/sdk/stamper";
import { actor, randomHash } from "../support/actor";
import { randomAccount, signIn } from "../support/session";
import { type Figure, seconds, withStack } from "./measure";

const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];

async function timesOf(count, work) {
  const times = [];
  for (let run = 0; run < count; run++) times.push(await seconds(work));
  return times;
}

async function stamperFigure(client): Promise<Figure> {
  const request = percentile(await timesOf(50, () => client.stamp([randomHash()])), 0.5);
  const hashes = Array.from({ length: 10_000 }, randomHash);
  const stamper = new BatchingStamper(client, { onUndelivered: (_, error) => console.error(error) });
  const add = (await seconds(() => hashes.forEach((hash) => stamper.add(hash)))) / hashes.length;
  await stamper.close();
  const detail = `${(add * 1e6).toFixed(1)} µs against ${(request * 1e3).toFixed(1)} ms`;
  return {
    name: "The stamper's add(), as a share of one request",
    value: add / request,
    atMost: 0.01,
    detail,
  };
}

async function streamFigures({ url, config, databaseUrl }, client): Promise<Figure[]> {
  const { hash } = await actor(config, 2).mint();
  const sessions = await Promise.all(Array.from({ length: 10 }, () => signIn(url, randomAccount())));
  const database = new pg.Pool({ connectionString: databaseUrl });
  const verify = (count) => timesOf(count, () => client.verify(hash));
  const [without, withStreams] = [[], []];
  let listeners = 0;
  await verify(300);
  for (let round = 0; round < 3; round++) {
    without.push(...(await verify(500)));
    const closing = new AbortController();
    for (let count = 0; count < 500; count++) {
      const stream = await fetch(`${url}/api/v1/events`, {
        headers: { cookie: sessions[count % 10].cookie },
        signal: closing.signal,
      });
      if (!stream.ok) throw new Error(await stream.text());
      stream.text().catch(() => {});
    }
    withStreams.push(...(await verify(500)));
    listeners = (await database.query("SELECT FROM pg_stat_activity WHERE query LIKE 'LISTEN%'")).rowCount;
    closing.abort();
    await verify(100);
  }
  await database.end();
  const [before, after] = [without, withStreams].map((times) => percentile(times, 0.95) * 1000);
  return [
    { name: "Database listeners for 500 streams", value: listeners, atMost: 1 },
    {
      name: "p95 of verifying with 500 streams open, times that with none",
      value: after / before,
      atMost: 1.5,
      detail: `${after.toFixed(1)} ms against ${before.toFixed(1)} ms`,
    },
  ];
}

export function run(): Promise<Figure[]> {
  return withStack(async (stack) => {
    const client = new SealstoneClient({ url: stack.url });
    return [...(await streamFigures(stack, client)), await stamperFigure(client)];
  });
}
