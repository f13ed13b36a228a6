import { newAgent } from "../support/agents";
import { query } from "../support/database";
import { type Figure, seconds, withStack } from "./measure";

const rules = {
  allow: [{ action: "pay.*", ceiling: 10 }],
  dailyBudget: 10 ** 9,
  callsPerMinute: 10_000,
  callsPerRun: 10 ** 6,
};
const intent = { action: "pay.invoice", target: "acme", amount: 1, runId: "bench" };

/** Copies an account's one decision, and moves its head past the copies. */
async function seed(databaseUrl, account, count) {
  for (const statement of [
    `INSERT INTO "AuditEntry" SELECT account, n, md5(n::text), text FROM "AuditEntry", generate_series(3, ${count + 2}) n WHERE account = $1 AND seq = 2`,
    `INSERT INTO "Intent" SELECT md5(n::text), account, n, action, document FROM "Intent", generate_series(3, ${count + 2}) n WHERE account = $1`,
    `UPDATE "AuditHead" SET seq = ${count + 2} WHERE account = $1`,
  ])
    await query(databaseUrl, statement, [account]);
  for (const statement of ["VACUUM ANALYZE", "CHECKPOINT"]) await query(databaseUrl, statement);
}

async function compare(fresh, old): Promise<Figure[]> {
  await query(fresh.databaseUrl, "CREATE TABLE baseline (id bigserial PRIMARY KEY, body text)");
  const [young, aged] = [await newAgent(fresh.url, rules), await newAgent(old.url, rules)];
  await aged.ask(intent);
  await seed(old.databaseUrl, aged.address, 100_000);
  const post = (url, key, expected) => async () => {
    const headers = { authorization: `Bearer ${key}` };
    const text = await (await fetch(url, { method: "POST", headers, body: JSON.stringify(intent) })).text();
    if (!text.includes(expected)) throw new Error(text);
  };
  const subjects = [
    post(`${fresh.url}/api/baseline/insert`, "", '"id"'),
    post(`${fresh.url}/api/v1/intents`, young.key, "WITHIN_GRANT"),
    post(`${old.url}/api/v1/intents`, aged.key, "WITHIN_GRANT"),
  ];
  const times = subjects.map(() => []);
  for (let round = 0; round < 1_200; round++)
    for (const [at, call] of subjects.entries()) times[at].push(await seconds(call));
  const [bare, first, later] = times.map((all) => all.slice(200).sort((a, b) => a - b)[500] * 1000);
  const against = (ours, theirs) => ({
    value: ours / theirs,
    detail: `${ours.toFixed(1)} ms against ${theirs.toFixed(1)} ms`,
  });
  return [
    {
      name: "A decision, times as long as a bare route that commits one insert",
      ...against(first, bare),
      atMost: 3,
    },
    {
      name: "A decision after 100,000 entries, times as long as in a new log",
      ...against(later, first),
      atMost: 1.15,
    },
  ];
}

export function run(): Promise<Figure[]> {
  const settings = { SEALSTONE_BENCH: "1", BACKGROUND_JOBS: "false" };
  return withStack((fresh) => withStack((old) => compare(fresh, old), settings), settings);
}
