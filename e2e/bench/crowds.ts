import { SealstoneClient } from "@/lib/sdk/client";
import { actor, randomHash } from "../support/actor";
import { query } from "../support/database";
import type { Stack } from "../support/stack";
import { type Figure, seconds, withStack } from "./measure";
import { get, race } from "./race";

const COPIES = 100_000;

const anchored = ({ url }, id) =>
  new SealstoneClient({ url }).waitForProof(id, ({ existedAt }) => existedAt !== null);

async function stamped(stack: Stack, count: number): Promise<string> {
  const hash = randomHash();
  for (let left = count; left > 0; left -= 10_000) {
    const [{ id }] = await new SealstoneClient({ url: stack.url }).stamp(
      Array(Math.min(left, 10_000)).fill(hash),
    );
    if (left <= 10_000) await anchored(stack, id);
  }
  return hash;
}

/** Minting 100,000 tokens would take hours, so one token's row is copied, each time for another issuer. */
async function minted(stack: Stack, count: number): Promise<string> {
  const { id, hash } = await actor(stack.config, 2).mint();
  await anchored(stack, id);
  await query(
    stack.databaseUrl,
    `INSERT INTO "Token" SELECT copy.* FROM "Token" t, generate_series(2, ${count}) n, jsonb_populate_record(t,
       jsonb_build_object('id', 1000000 + n, 'issuer', '0x' || lpad(n::text, 40, '0'))) copy WHERE t.id = ${id}`,
  );
  return hash;
}

async function compare(quiet: Stack, flooded: Stack): Promise<Figure[]> {
  const verify =
    ({ url }, hash) =>
    () =>
      get(`${url}/api/v1/verify/${hash}`, '{"verdict":"verified"');
  const figures = [];
  for (const [name, make] of [
    ["anonymous stamps", stamped],
    ["tokens by as many issuers", minted],
  ] as const) {
    const [alone, bystander] = [verify(quiet, await make(quiet, 1)), verify(flooded, await make(flooded, 1))];
    const crowd = verify(flooded, await make(flooded, COPIES));
    const first = await seconds(crowd);
    await query(flooded.databaseUrl, "ANALYZE");
    const [one, many, beside] = await race([alone, crowd, bystander], 20);
    const rates = ({ perSecond }) => `${Math.round(perSecond)} a second against ${Math.round(one.perSecond)}`;
    figures.push(
      {
        name: `A verification of a hash with 100,000 ${name}, times as long as with one`,
        value: one.perSecond / many.perSecond,
        atMost: 3,
        detail: `${rates(many)}, after ${first.toFixed(1)} s for the first`,
      },
      {
        name: "The same for another hash on that site",
        value: one.perSecond / beside.perSecond,
        atMost: 1.5,
        detail: rates(beside),
      },
    );
  }
  return figures;
}

export function run(): Promise<Figure[]> {
  return withStack((quiet) => withStack((flooded) => compare(quiet, flooded)));
}
