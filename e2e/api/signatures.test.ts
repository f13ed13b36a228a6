import { SealstoneClient, verifyAuditLog, verifyDelivery } from "sealstone";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { canonicalHash } from "@/lib/core/values/canonical";
import { ZERO_HASH } from "@/lib/core/values/hash";
import { createDevice, Messenger } from "@/lib/sdk";
import { actor } from "../support/actor";
import { newAgent, reviewAs } from "../support/agents";
import { all, newCorrespondent } from "../support/messages";
import { refusal, startRpcProxy } from "../support/rpc-proxy";
import { planSafe } from "../support/safe";
import { newAccount, randomAccount } from "../support/session";

const { url, config } = inject("stack");
const { rpcUrl } = config;

/** The lines of a log in which the reviewer approved one action. */
async function approvedLog(reviewer) {
  const agent = await newAgent(url, {
    allow: [{ action: "*" }],
    approvals: [{ reviewers: [reviewer.address] }],
  });
  await reviewAs(url, reviewer, await agent.ask({ action: "deploy" }));
  return vi.waitUntil(
    async () => {
      const { body } = await agent.session("GET", "/audit/export?anchored=true");
      return body.includes("APPROVED") && body.trim().split("\n");
    },
    { timeout: 60_000, interval: 300 },
  );
}

/** What a forger can do: change entries, hash them anew, and have the new head anchored. */
async function restamped(lines, change) {
  const [header, ...rest] = lines.map((line) => JSON.parse(line));
  let prev = ZERO_HASH;
  const entries = change(rest.filter(({ type }) => type)).map((entry, at) => {
    const content = { ...entry, seq: at + 1, prev, hash: undefined };
    return { ...content, hash: (prev = canonicalHash(content)) };
  });
  const anonymous = new SealstoneClient({ url });
  const [{ id }] = await anonymous.stamp([prev]);
  await anonymous.waitForProof(id, ({ status }) => status === "included");
  const anchor = { seq: entries.length, bundle: await anonymous.getBundle(id) };
  return [{ ...header, entries: entries.length }, { anchor }, ...entries].map((line) => JSON.stringify(line));
}

test("a log that was made up and anchored does not verify without its wallets' signatures", async () => {
  const lines = await approvedLog(randomAccount());
  const stranger = randomAccount().address;
  const changes = [
    (entries) => entries,
    (entries) =>
      entries.map((entry) =>
        entry.type === "review"
          ? { ...entry, data: { ...entry.data, signature: entries[0].data.signature } }
          : entry,
      ),
    (entries) => entries.filter(({ type }) => type !== "review"),
  ];
  const logs = await Promise.all([
    ...changes.map((change) => restamped(lines, change)),
    restamped(
      lines.map((line) => line.replaceAll(JSON.parse(lines[0]).account, stranger)),
      changes[0],
    ),
  ]);
  expect(await Promise.all(logs.map((forged) => verifyAuditLog({ lines: forged, rpcUrl })))).toMatchObject([
    { verdict: "verified" },
    { verdict: "mismatch", summary: expect.stringMatching(/^Entry 3 on line 5 is not signed by/) },
    { verdict: "mismatch", summary: expect.stringMatching(/^Entry 3 .* without the approvals/) },
    {
      verdict: "mismatch",
      summary: expect.stringContaining(`Entry 1 on line 3 is not signed by ${stranger}`),
    },
  ]);
});

test("a Safe reviews and acknowledges, and neither an outage nor a new owner makes that a forgery", async () => {
  const safe = await planSafe(actor(config, 0));
  await safe.deploy();
  const proxy = await startRpcProxy(rpcUrl);
  onTestFinished(() => proxy.close());
  const [sender, { client }] = [await newCorrespondent(url), await newAccount(url, ["messages"], safe)];
  const from = new Messenger(sender.client, sender.messenger.keys, proxy.url);
  const to = new Messenger(client, await createDevice(client, safe, "Office"));

  await expect(sender.messenger.devicesOf(safe.address)).rejects.toThrow("give an RPC URL");
  const sent = await from.send({ to: [safe.address], text: "Notice" });
  await to.acknowledge((await all(to.incoming()))[0], safe);
  const lines = await approvedLog(safe);
  const proof = await from.proofOfDelivery(await from.open(sent), safe.address);
  const verdicts = async () => [
    (await verifyAuditLog({ lines, rpcUrl: proxy.url })).verdict,
    (await verifyDelivery(proof, proxy.url)).verdict,
  ];
  expect(await verdicts()).toEqual(["verified", "verified"]);

  const aboutSafe = (call) =>
    JSON.stringify(call).toLowerCase().includes(safe.address.slice(2).toLowerCase());
  proxy.intercept = (call) => (aboutSafe(call) ? refusal("busy") : undefined);
  expect(await verdicts()).toEqual(["unknown", "unknown"]);
  await expect(from.devicesOf(safe.address)).rejects.toMatchObject({ code: "Unavailable" });

  proxy.intercept = () => undefined;
  await safe.replaceOwner();
  expect(await verdicts()).toEqual(["unknown", "unknown"]);
});
