import { randomUUID } from "node:crypto";
import { Authority, Records, verifyBundle } from "sealstone";
import { beforeAll, expect, inject, test } from "vitest";
import { anchorAbi } from "@/lib/chain/generated/abis";
import { createRecordHasher } from "@/lib/core/records/tree";
import { actor } from "../support/actor";
import { newAgent } from "../support/agents";
import { diploma } from "../support/tables";

const { url, config } = inject("stack");
const onChain = { rpcUrl: config.rpcUrl, trust: [config.contracts.anchor] };
let school, records, schemaId;

beforeAll(async () => {
  school = await newAgent(url, { allow: [{ action: "*" }] }, ["records", "stamps", "intents"]);
  records = new Records(school.client);
  ({ id: schemaId } = await records.createSchema(diploma));
});

async function bundleOf({ id }) {
  await school.client.waitForProof(id, ({ status }) => status === "included", { intervalMs: 100 });
  return school.client.getBundle(id);
}

async function post(path, body) {
  const headers = { authorization: `Bearer ${school.key}`, "content-type": "application/json" };
  const response = await fetch(`${url}/api/v1${path}`, { method: "POST", headers, body });
  return { status: response.status, ...(await response.json()) };
}

test("a stamp of a record's hash is no record, and a record is no stamp", async () => {
  const hasher = await createRecordHasher();
  const invented = hasher.disclose(
    { schemaId, expiresAt: null, seed: "0", slots: [["degree", "PhD"]] },
    () => true,
  );
  const [record, [stamp]] = await Promise.all([
    records.create({ schemaId, inputs: { number: randomUUID(), name: "Ada" } }),
    school.client.stamp([hasher.hashOf(invented)]),
  ]);
  const honest = await Promise.all([record, stamp].map(bundleOf));
  const swapped = [
    { ...honest[0], kind: "stamp", record: undefined },
    { ...honest[1], kind: "record", record: invented },
  ];
  const verdicts = (bundles) =>
    Promise.all(bundles.map(async (bundle) => (await verifyBundle({ bundle, ...onChain })).verdict));
  expect(await verdicts(honest)).toEqual(["verified", "verified"]);
  expect(await verdicts(swapped)).toEqual(["mismatch", "mismatch"]);
  await expect(records.disclose({ ...record.disclosure, id: stamp.id }, [])).rejects.toThrow("not a record");

  // This is all that a verifier from before the marks asks about a path.
  for (const { contract: address, hash, batch } of honest) {
    const args = [hash, batch.issuer, batch.nullifier, batch.path, batch.root];
    expect(
      await actor(config, 0).client.readContract({
        address,
        abi: anchorAbi,
        functionName: "verifyProof",
        args,
      }),
    ).toBe(true);
  }
});

test.each(["12345678901234567891", "1e400", "0.1000000000000000000001"])(
  "no route rounds %s",
  async (number) => {
    const inputs = `{"number":${number},"name":"Ada"}`;
    for (const [path, body] of [
      ["/records", `{"schemaId":"${schemaId}","inputs":${inputs}}`],
      ["/records/verify", `{"schemaId":"${schemaId}","inputs":${inputs}}`],
      ["/records/import", `{"schemaId":"${schemaId}","rows":[${inputs}]}`],
      ["/intents", `{"action":"pay","payload":${inputs}}`],
    ])
      expect(await post(path, body)).toMatchObject({
        status: 400,
        detail: expect.stringContaining("as a string"),
      });
  },
);

test("a body with two readings is refused, and a payload is kept as it was meant", async () => {
  for (const body of ['{"action":"read","action":"pay"}', '{"action":"pay","payload":{"a":1,"\\u0061":2}}'])
    expect(await post("/intents", body)).toMatchObject({
      status: 400,
      detail: expect.stringContaining("repeats"),
    });
  const dropped = `{"schemaId":"${schemaId}","inputs":{"number":"1","__proto__":"x"}}`;
  expect(await post("/records/verify", dropped)).toMatchObject({ status: 400, code: "InvalidInput" });
  const { intent } = await post("/intents", '{"action":"pay","payload":{"__proto__":[1.0,1e3,0.1]}}');
  expect(JSON.stringify(intent.payload)).toBe('{"__proto__":[1,1000,0.1]}');
});

test("the SDK does not send a number that the language has rounded", async () => {
  const inputs = { number: Number("12345678901234567891"), name: "Ada" };
  for (const call of [
    () => records.create({ schemaId, inputs }),
    () => records.verify({ schemaId, inputs }),
    () => new Authority(school.client).guard({ action: "pay", payload: inputs }, () => {}),
  ])
    await expect(call()).rejects.toThrow("Send it as a string");
});
