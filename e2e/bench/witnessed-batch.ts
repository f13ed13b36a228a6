import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { promisify } from "node:util";
import { bundleText } from "@/lib/core/bundles/bundle";
import { filledInSettings } from "@/lib/local/running-settings";
import { SealstoneClient } from "@/lib/sdk/client";
import { actor, randomHash } from "../support/actor";
import { startCalendar } from "../support/calendar";
import { query } from "../support/database";
import { startAuthority } from "../support/time-authority";
import { type Figure, withStack } from "./measure";

/** Of a token of D-Trust's and one of IdenTrust's, each with its certificates. */
const DEFLATED_TOKEN_BYTES = [4_520, 3_767];
const ROOM_FOR_INCLUSION = 3_500;

async function measure(stack, witnesses, calendars): Promise<Figure[]> {
  const client = new SealstoneClient({ url: stack.url });
  let id;
  for (let part = 0; part < 10; part++)
    [{ id }] = await client.stamp(Array.from({ length: 10_000 }, randomHash));
  const env = { PATH: process.env.PATH, ...(await filledInSettings(stack.dataDir)) };
  const script = [...process.execArgv, `${import.meta.dirname}/close-batch.ts`];
  const { batch, round } = JSON.parse((await promisify(execFile)(process.execPath, script, { env })).stdout);

  await stack.restart("SIGINT", { BACKGROUND_JOBS: "true", BATCH_SECONDS: "1", ...witnesses });
  const { transactionHash: hash } = await client.waitForProof(
    id,
    (proof) => proof.final && proof.witnesses?.length === 5,
  );
  const { gasUsed } = await actor(stack.config, 2).client.getTransactionReceipt({ hash });
  for (const [at, size] of DEFLATED_TOKEN_BYTES.entries()) {
    const sql = 'UPDATE "WitnessAnswer" SET answer = $1 WHERE name = $2';
    await query(stack.databaseUrl, sql, [randomBytes(size), `Time Stamping Authority ${at}`]);
  }
  const bundleBytes = async () =>
    bundleText({ ...(await client.getBundle(id)), inclusion: undefined }).length + ROOM_FOR_INCLUSION;
  const pending = await bundleBytes();
  for (const calendar of calendars) calendar.mining = true;
  await client.waitForProof(
    id,
    (proof) => proof.witnesses.filter(({ bitcoinBlock }) => bitcoinBlock).length === 3,
  );
  return [
    {
      name: "Closing a batch of 100,000 with its witness tree, times as long as without",
      value: (batch + round) / batch,
      atMost: 2,
      detail: `${(batch + round).toFixed(2)} s against ${batch.toFixed(2)} s`,
    },
    { name: "Its gas, with witnesses", value: Number(gasUsed), atMost: 52_000 },
    {
      name: "Bytes of a bundle from it, with two authorities and three calendars",
      value: Math.max(pending, await bundleBytes()),
      atMost: 20_000,
    },
  ];
}

export async function witnessedBatchFigures(): Promise<Figure[]> {
  const authorities = await Promise.all([0, 1].map((at) => startAuthority(`Time Stamping Authority ${at}`)));
  const calendars = await Promise.all([0, 1, 2].map(() => startCalendar()));
  const urlsOf = (parts) => parts.map(({ url }) => url).join();
  const witnesses = { TIME_AUTHORITIES: urlsOf(authorities), OTS_CALENDARS: urlsOf(calendars) };
  return withStack((stack) => measure(stack, witnesses, calendars), {
    BACKGROUND_JOBS: "false",
    ANONYMOUS_STAMPS_PER_DAY: "1000000",
  }).finally(() => Promise.all([...authorities, ...calendars].map((part) => part.stop())));
}
