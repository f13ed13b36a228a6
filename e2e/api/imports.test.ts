import { Records } from "sealstone";
import { expect, inject, test } from "vitest";
import { sealstone } from "../support/cli";
import { query } from "../support/database";
import { caller, newAccount } from "../support/session";
import { workbook } from "../support/tables";

const { url, databaseUrl } = inject("stack");
const marks = workbook([
  ["number", "name", "mark"],
  ["1", "ann", ["percent", 0.145]],
  ["2", "bo", ["percent", 0.5]],
  ["3", "cy", ["percent", 0.285]],
]);
/** As release 0.1.0 read them. */
const misread = [
  { number: "1", name: "Ann", mark: "14%" },
  { number: "2", name: "Bo", mark: "50%" },
  { number: "3", name: "Cy", mark: "28%" },
];

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

async function school(rows = misread) {
  const account = await newAccount(url, ["records"]);
  const records = new Records(account.client);
  const { id: schemaId } = await records.createSchema({
    name: "Marks",
    inputs: ["number", "name", "mark"],
    input_definitions: { name: { standardization_function: "capitalize" } },
    metadatum_definitions: { number: { mandatory: true, publication_flag: "searchable" } },
  });
  const run = (flags = [], env = account.env) =>
    sealstone(["records", "import", "-", "--schema", schemaId, ...flags], { env, input: marks as never });
  const count = async () => (await all(records.list())).length;
  const earlier = await all(records.import(schemaId, rows));
  return { client: account.client, records, schemaId, run, count, earlier };
}

test("a table that an earlier release misread makes no second record, until they are replaced", async () => {
  const { client, records, schemaId, run, count, earlier } = await school();
  // That release kept no key.
  await query(databaseUrl, `UPDATE "Stamp" SET "sealedKey" = NULL, "actedAt" = NULL WHERE id = ANY($1)`, [
    earlier.map(({ id }) => id),
  ]);
  const refused = await run();
  expect(refused).toMatchObject({ status: 2, stdout: "" });
  expect(refused.stderr).toMatch(/Line 2: mark was "14%", and is "15%" now.*\nLine 4: .*--replace/s);
  expect(refused.stderr).not.toContain("Line 3");
  expect((await run(["--dry-run", "--replace"])).stderr).toContain('"14%"');
  const keyless = await run(["--dry-run", "--json"], { SEALSTONE_URL: url } as never);
  expect(JSON.parse(keyless.stdout).map(({ mark }) => mark)).toEqual(["15%", "50%", "29%"]);
  const kept = JSON.parse((await run(["--keep-earlier", "--json"])).stdout);
  expect(kept.map(({ id }) => id)).toEqual(earlier.map(({ id }) => id));
  expect(await count()).toBe(3);

  // As after a kill: one replacement exists, and nothing is revoked yet.
  await all(records.import(schemaId, [{ ...misread[0], mark: "15%" }]));
  const replaced = await run(["--replace", "--json"]);
  expect(replaced).toMatchObject({ status: 0, stderr: expect.stringContaining("Revoked 2 earlier records") });
  const ids = JSON.parse(replaced.stdout).map(({ id }) => id);
  expect(JSON.parse((await run(["--json"])).stdout).map(({ id }) => id)).toEqual(ids);
  expect(await count()).toBe(5);

  const old = await client.waitForProof(earlier[0].id, ({ relay }) => relay === "done", { intervalMs: 100 });
  expect(old).toMatchObject({ verdict: "revoked", disowned: false });
  expect(old.revocation.reason).toBe("Its table was misread, and the issuer has imported it again");
  for (const [at, id] of ids.entries()) {
    await client.waitForProof(id, ({ status }) => status === "included", { intervalMs: 100 });
    expect(await records.verify({ schemaId, inputs: { number: `${at + 1}` } })).toMatchObject({
      verdict: "verified",
      proofs: [{ id }],
    });
  }
});

test("a new reading does not bring back a record that its issuer revoked", async () => {
  const { client, records, schemaId, run, count, earlier } = await school();
  await client.revoke(earlier[0]);
  await all(records.withdrawImported(schemaId, [misread[0]]));
  expect(await run(["--replace"])).toMatchObject({ status: 1, stderr: expect.stringContaining("stays so") });
  expect(await count()).toBe(4);
  expect((await records.verify({ schemaId, inputs: { number: "1" } })).verdict).toBe("revoked");
});

test("nobody finds or withdraws another issuer's rows", async () => {
  const { schemaId, earlier } = await school();
  const stranger = new Records((await newAccount(url, ["records"])).client);
  expect(await stranger.has(schemaId)).toBe(false);
  expect(await all(stranger.findImported(schemaId, misread))).toEqual([null, null, null]);
  expect(await all(stranger.withdrawImported(schemaId, misread))).toEqual([null, null, null]);
  expect((await caller(url)("GET", `/proofs/${earlier[0].id}`)).body.revocation).toBeNull();
});

test("parts that are under way together keep the rows' order, and equal rows are one record", async () => {
  // The last row is hashed by the server itself, and its twins by the second thread.
  const rows = Array.from({ length: 3_001 }, (_, at) => ({ number: `${at % 1_500}` }));
  const { earlier } = await school(rows as never);
  expect(earlier.map(({ disclosure }) => disclosure.slots[0][1])).toEqual(rows.map(({ number }) => number));
  expect(new Set(earlier.map(({ id }) => id)).size).toBe(1_500);
});

test("the SDK's records are those of the full answer", async () => {
  const rows = [
    { number: 7, name: " zoë\n" },
    { number: "8", mark: false },
  ];
  const { client, schemaId, earlier } = await school(rows as never);
  const response = await fetch(`${url}/api/v1/records/import`, {
    method: "POST",
    headers: { authorization: `Bearer ${client.options.apiKey}` },
    body: JSON.stringify({ schemaId, rows }),
  });
  const pending = (records) => JSON.stringify(records.map((record) => ({ ...record, status: "pending" })));
  expect(pending(earlier)).toBe(pending((await response.json()).items));
});
