import { createPublicClient, custom, http, numberToHex, pad, stringToHex } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { mintedTokens, planAdd, planMint } from "@/lib/chain/mint";
import { nextMintCall, NOBODY, quoteMint } from "@/lib/chain/mint-gas";
import { roleIds } from "@/lib/chain/roles";
import { actor, randomHash } from "../support/actor";
import { startChainOf } from "../support/revisions";
import { randomAccount } from "../support/session";

const GAS_CAP = 2n ** 24n;
const newAddress = () => randomAccount().address;
const many = (count, fields = {}) =>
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
    terms = { ...chain.config, ...prices, delegate: newAddress() };
    issuer = actor(terms, 0);
    await issuer.registry("grantRole", [roleIds.issuer, issuer.address]);
  });
  afterAll(() => chain.stop());

  /** Sends a plan with no more gas than the cap, and gives each transaction's count of tokens and its gas. */
  async function send(plan) {
    const sent = [];
    for (let done = 0; done < plan.items.length; done += sent.at(-1).count) {
      const { request } = await nextMintCall(issuer.client, issuer.address, plan, done);
      const hash = await issuer.client.writeContract({ ...request, gas: GAS_CAP });
      const { status, gasUsed, logs } = await issuer.client.waitForTransactionReceipt({ hash });
      expect(status).toBe("success");
      sent.push({ count: mintedTokens(logs, terms.contracts.registry).length, gas: Number(gasUsed) });
    }
    return sent;
  }

  /** The node, with its answers changed. */
  function nodeThat(answer) {
    const { request } = http(terms.rpcUrl)({});
    return createPublicClient({
      transport: custom({ request: (call) => answer(call, () => request(call)) }, { retryCount: 0 }),
    });
  }

  test("100 published copies for another recipient are one transaction wherever they fit", async () => {
    const items = many(100, { publish: true });
    const counts = [];
    for (let copy = 0; copy < 3; copy++)
      counts.push((await send(planMint(items, newAddress(), terms))).length);
    expect([counts[0], counts[2]]).toEqual([1, revision === 1 ? 2 : 1]);
  });

  if (revision === 1) return;

  test("long texts and added tokens are split into well-filled transactions", async () => {
    const long = { description: "d".repeat(2_048), uri: "u".repeat(8_192) };
    const added = many(30).map(({ hash }) => ({ hash, description: "d".repeat(1_000), to: newAddress() }));
    for (const plan of [planMint(many(3, long), newAddress(), terms), planAdd(added, terms)]) {
      const [{ transactions }, sent] = [
        await quoteMint(issuer.client, issuer.address, plan),
        await send(plan),
      ];
      expect([transactions, sent.length]).toEqual([2, 2]);
      expect(sent[0].gas).toBeGreaterThan(14_000_000);
    }
  });

  test("a quote is near what is then used, needs no funds, and shows the node no text", async () => {
    const texts = { title: "Merger with Acme.pdf", description: "Secret terms", uri: "https://acme.test/x" };
    const plan = planMint(many(3, { ...texts, uriHash: randomHash() }), newAddress(), terms);
    const seen = [];
    const watched = nodeThat((call, forward) => (seen.push(JSON.stringify(call)), forward()));
    const gas = (await quoteMint(watched, NOBODY, plan)).networkFee / (await watched.getGasPrice());
    for (const secret of [...Object.values(texts).map((text) => stringToHex(text)), plan.items[0].uriHash])
      expect(seen.join()).not.toContain(secret.slice(2));
    expect(Number(gas) / (await send(plan))[0].gas).toBeCloseTo(1, 1);
  });

  test.each([
    ["gives the figure", (gas) => numberToHex(gas)],
    [
      "refuses past its cap",
      (gas) => (gas > GAS_CAP ? Promise.reject(new Error("too dear")) : numberToHex(gas)),
    ],
  ])("where gas is five times as dear and the node %s, fewer files fit", async (_, answer) => {
    const dear = nodeThat(async ({ method }, forward) =>
      method === "eth_estimateGas" ? answer(5n * BigInt(await forward())) : forward(),
    );
    const plan = planMint(many(100), issuer.address, terms);
    const { items, request } = await nextMintCall(dear, issuer.address, plan, 0);
    const gas = await issuer.client.estimateContractGas(request);
    expect(Number((500n * gas) / GAS_CAP)).toSatisfy((percent) => percent >= 88 && percent <= 95);
    expect((await quoteMint(dear, issuer.address, plan)).transactions).toBe(Math.ceil(100 / items.length));
  });

  test("a rollup's fees for data and for its operator are part of the quote", async () => {
    const plan = planMint(many(1), issuer.address, terms);
    const without = (await quoteMint(issuer.client, issuer.address, plan)).networkFee;
    // Answers every call with 1,000,000.
    const bytecode = `0x7f${pad(numberToHex(1_000_000)).slice(2)}5f5260205ff3`;
    await issuer.client.setCode({ address: "0x420000000000000000000000000000000000000F", bytecode });
    expect((await quoteMint(issuer.client, issuer.address, plan)).networkFee - without).toBe(2_000_000n);
  });
});
