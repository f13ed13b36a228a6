import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { actor, sha256 } from "../support/actor";
import type { Stack } from "../support/stack";
import { type Figure, withStack } from "./measure";
import { CALLERS, get, race } from "./race";

const [SMALL, LARGE] = [10_000, 1_000_000];
const settings = { SEALSTONE_BENCH: "1" };

/** Mints one token and copies its rows. The hash of token N is the SHA-256 of N's digits. */
async function seed({ config, databaseUrl }: Stack, count: number): Promise<void> {
  await actor(config, 2).mint({ hash: sha256("1"), title: "contract-2026.pdf" });
  const database = new pg.Client(databaseUrl).on("error", () => {});
  await database.connect();
  while (!(await database.query('SELECT FROM "Token"')).rowCount) await sleep(100);
  const { rows: indexes } = await database.query(
    "SELECT indexname, indexdef FROM pg_indexes WHERE tablename IN ('Token', 'Fee') AND indexname NOT LIKE '%pkey'",
  );
  const copy = async (table, changed) => {
    const { fields } = await database.query(`SELECT * FROM "${table}" LIMIT 0`);
    const columns = fields.map(({ name }) => changed[name] ?? `"${name}"`);
    await database.query(
      `INSERT INTO "${table}" SELECT ${columns} FROM "${table}", generate_series(2, ${count}) n`,
    );
  };
  // Building the indexes afterwards, and checking no foreign key, is several times as fast.
  await database.query("BEGIN; SET LOCAL session_replication_role = replica");
  for (const { indexname } of indexes) await database.query(`DROP INDEX "${indexname}"`);
  await copy("Token", { id: "n", hash: "'0x' || encode(sha256(n::text::bytea), 'hex')" });
  await copy("Fee", { tokenId: "n" });
  for (const { indexdef } of indexes) await database.query(indexdef);
  for (const statement of ["COMMIT", "VACUUM ANALYZE", "CHECKPOINT"]) await database.query(statement);
  await database.end();
}

async function compare(small: Stack, large: Stack): Promise<Figure[]> {
  await Promise.all([seed(small, SMALL), seed(large, LARGE)]);
  const byHash = (base, count, expected) => () =>
    get(`${base}/${sha256(`${Math.ceil(Math.random() * count)}`)}`, expected);
  const [few, many, bare] = await race(
    [
      byHash(`${small.url}/api/v1/verify`, SMALL, '{"verdict":"verified"'),
      byHash(`${large.url}/api/v1/verify`, LARGE, '{"verdict":"verified"'),
      byHash(`${large.url}/api/baseline`, LARGE, '"id"'),
    ],
    40,
  );
  const page = (query, firstId) => () => get(`${large.url}/api/v1/proofs${query}`, `[{"id":"${firstId}"`);
  const [first, deep] = await race([page("", LARGE), page("?cursor=1000", 999)], 4);
  const rates = (ours, theirs) =>
    `${Math.round(ours.perSecond)} a second against ${Math.round(theirs.perSecond)}`;
  return [
    {
      name: "p95 of a verification at 1,000,000 proofs, times that at 10,000",
      value: many.p95 / few.p95,
      atMost: 1.5,
      detail: `${many.p95.toFixed(1)} ms against ${few.p95.toFixed(1)} ms, with ${CALLERS} callers`,
    },
    {
      name: "Verifications at 1,000,000 proofs, as a share of a bare route's throughput",
      value: many.perSecond / bare.perSecond,
      atLeast: 0.6,
      detail: rates(many, bare),
    },
    {
      name: "The page after 999,000 proofs, times as long as the first",
      value: first.perSecond / deep.perSecond,
      atMost: 1.25,
      detail: rates(deep, first),
    },
  ];
}

export function run(): Promise<Figure[]> {
  return withStack((small) => withStack((large) => compare(small, large), settings), settings);
}
