import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { GAS_OF_A_TITLE, mintedTokens, planAdd, planMint } from "@/lib/chain/mint";
import { roleIds } from "@/lib/chain/roles";
import { actor, randomHash } from "../support/actor";
import { startChainOf } from "../support/revisions";
import { planSafe } from "../support/safe";
import { randomAccount } from "../support/session";

const GAS_CAP = 16_777_216;
const newAddress = () => randomAccount().address;
const many = (count, fields) =>
  Array.from({ length: count }, () => ({
    hash: randomHash(),
    title: "t".repeat(31),
    publish: false,
    ...fields,
  }));

describe.each([1, 2])("on revision %i", (revision) => {
  let chain, terms, issuer;

  beforeAll(async () => {
    chain = await startChainOf(revision);
    const prices = { mintPrice: `${10 ** 15}`, verificationPrice: `${4 * 10 ** 15}` };
    terms = { ...chain.config, ...prices, delegate: newAddress(), revision };
    issuer = actor(terms, 0);
    await issuer.registry("grantRole", [roleIds.issuer, issuer.address]);
  });
  afterAll(() => chain.stop());

  /** Sends each call with no more gas than the cap, and holds its receipt against its estimate. */
  async function send(calls) {
    const ids = [];
    for (const { request, gas, items } of calls) {
      const hash = await issuer.client.writeContract({ ...request, gas: BigInt(GAS_CAP) });
      const { status, gasUsed, logs } = await issuer.client.waitForTransactionReceipt({ hash });
      expect(status).toBe("success");
      expect.soft(Number(gasUsed), `${request.functionName} of ${items.length}`).toBeLessThanOrEqual(gas);
      expect(gas).toBeLessThan(GAS_CAP);
      ids.push(...mintedTokens(logs, terms.contracts.registry).map(({ id }) => id));
    }
    return ids;
  }

  test.each([
    ["one published token", 1, { publish: true }],
    ["one token with a link", 1, { publish: true, uri: "u", uriHash: randomHash() }],
    ["100 published tokens", 100, { publish: true }],
    ["100 with no title", 100, { title: "" }],
    ["100 that are described", 100, { publish: true, description: "d".repeat(31) }],
    [
      "the longest texts",
      3,
      { title: "t".repeat(256), description: "d".repeat(2_048), uri: "u".repeat(8_192) },
    ],
  ])("the plan covers %s for another recipient, up to a hash's fourth", async (_, count, fields) => {
    const items = many(count, fields);
    for (let copy = 0; copy < 4; copy++)
      expect(await send(planMint(items, newAddress(), terms))).toHaveLength(count);
  });

  test("the plan covers copies that supersede, that go to a Safe, and that an approved issuer adds", async () => {
    const items = many(100, { publish: true });
    const safe = await planSafe(issuer);
    await safe.deploy();
    const ids = await send(planMint(items, issuer.address, terms));
    await send(planMint([...items.slice(1), ...many(1, { description: "d" })], safe.address, terms));
    await send(
      planMint(
        items.map((item, at) => ({ ...item, previousId: ids[at] })),
        safe.address,
        terms,
      ),
    );
    const added = items.map(({ hash }) => ({ hash, description: "d".repeat(31), to: newAddress() }));
    await send([...planAdd(added.slice(0, 1), terms), ...planAdd(added.slice(1), terms)]);
  });

  test("a token with no title saves what the certify page says", async () => {
    const gasOf = async (title) => Number((await issuer.mint({ title }, newAddress())).receipt.gasUsed);
    expect((await gasOf("contract-2026.pdf")) - (await gasOf(""))).toBeCloseTo(GAS_OF_A_TITLE, -3);
  });

  test("100 tokens are one transaction wherever they fit, and an unnamed revision counts as the dearer", () => {
    const calls = (publish, given) => planMint(many(100, { publish }), newAddress(), given).length;
    expect([calls(false, terms), calls(true, terms)]).toEqual([1, revision === 1 ? 2 : 1]);
    expect(calls(true, { ...terms, revision: undefined })).toBe(2);
  });
});
