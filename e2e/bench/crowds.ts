import { SealstoneClient } from "@/lib/sdk/client";
import { actor, randomHash } from "../support/actor";
import { query } from "../support/database";
import type { Stack } from "../support/stack";
import { type Figure, seconds, withStack } from "./measure";
import { get, race } from "./race";

const COPIES = 100_000;

async function measure({ url, config, databaseUrl }: Stack): Promise<Figure[]> {
  const site = new SealstoneClient({ url });
  const anchored = (id) => site.waitForProof(id, ({ existedAt }) => existedAt !== null);
  const [stamp, stamps] = [randomHash(), randomHash()];
  let [last] = await site.stamp([stamp]);
  for (let made = 0; made < COPIES; made += 10_000) [last] = await site.stamp(Array(10_000).fill(stamps));
  await anchored(last.id);

  // Minting 100,000 tokens would take hours, so one token's row is copied, each time for another issuer.
  const [token, tokens] = await actor(config, 2).mintMany([{}, {}]);
  await anchored(tokens.id);
  await query(
    databaseUrl,
    `INSERT INTO "Token" SELECT copy.* FROM "Token" t, generate_series(2, ${COPIES}) n, jsonb_populate_record(t,
       jsonb_build_object('id', 1000000 + n, 'issuer', '0x' || lpad(n::text, 40, '0'))) copy WHERE t.id = ${tokens.id}`,
  );

  const verify = (hash) => () => get(`${url}/api/v1/verify/${hash}`, '{"verdict":"verified"');
  const figures = [];
  for (const [name, one, many] of [
    ["anonymous stamps", stamp, stamps],
    ["tokens by as many issuers", token.hash, tokens.hash],
  ]) {
    const first = await seconds(verify(many));
    const [alone, crowded] = await race([verify(one), verify(many)], 20);
    figures.push({
      name: `A verification of a hash with 100,000 ${name}, times as long as with one`,
      value: alone.perSecond / crowded.perSecond,
      atMost: 3,
      detail: `${Math.round(crowded.perSecond)} a second against ${Math.round(alone.perSecond)}, after ${first.toFixed(1)} s for the first`,
    });
  }
  return figures;
}

export const run = (): Promise<Figure[]> => withStack(measure);
