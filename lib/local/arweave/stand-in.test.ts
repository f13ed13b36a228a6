import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { PassThrough } from "node:stream";
import { createData, EthereumSigner } from "@dha-team/arbundles";
import { FileDataItem } from "@dha-team/arbundles/file";
import { arGql } from "ar-gql";
import Arweave from "arweave";
import { privateKeyToAddress } from "viem/accounts";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { closeServer, listenOnLoopback } from "@/lib/local/ports";
import { createStandIn } from "./stand-in";

let folder, server, url;

async function open() {
  server = await createStandIn(folder);
  url = await listenOnLoopback(server);
}

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "sealstone-test-"));
  await open();
});

afterAll(async () => {
  await closeServer(server);
  await rm(folder, { recursive: true });
});

async function signed(data, tags = []) {
  const signer = new EthereumSigner(anvilKey(2).slice(2));
  const item = createData(data, signer, { tags });
  await item.sign(signer);
  return item;
}

const post = async (body) => (await fetch(`${url}/v1/tx/ethereum`, { method: "POST", body })).status;

test("a page is kept across a restart, and served so that it cannot run", async () => {
  const item = await signed("<p>Hello</p>", [{ name: "Content-Type", value: "text/html" }]);
  expect(await post(item.getRaw())).toBe(200);
  await closeServer(server);
  await open();

  const response = await fetch(`${url}/${item.id}`);
  expect(await response.text()).toBe("<p>Hello</p>");
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "text/html",
    "content-security-policy": "sandbox",
    "access-control-allow-origin": "*",
  });
});

test("an item that was changed after signing, or is no item, is refused", async () => {
  const item = await signed("original");
  const changed = Buffer.concat([item.getRaw().subarray(0, -1), Buffer.from("!")]);
  for (const body of [changed, item.getRaw().subarray(0, 50), "not an item", ""])
    expect(await post(body)).toBe(400);
  expect((await fetch(`${url}/raw/${item.id}`)).status).toBe(404);
});

test("like a gateway, it knows the status of bundles and not of data items", async () => {
  const item = await signed("settles");
  await post(item.getRaw());
  const body = JSON.stringify({ query: `{ transaction(id: "${item.id}") { bundledIn { id } } }` });
  const confirmations = async () => {
    const { data } = await (await fetch(`${url}/graphql`, { method: "POST", body })).json();
    const status = await fetch(`${url}/tx/${data.transaction.bundledIn.id}/status`);
    return (await status.json()).number_of_confirmations;
  };
  await expect.poll(confirmations, { timeout: 10_000 }).toBeGreaterThanOrEqual(18);
  expect((await fetch(`${url}/tx/${item.id}/status`)).status).toBe(404);
});

test("like Turbo, it charges for each post, and answers 202 only while another is under way", async () => {
  const address = privateKeyToAddress(anvilKey(2));
  const winc = async (route) => BigInt((await (await fetch(url + route)).json()).winc);
  const balance = () => winc(`/v1/account/balance/ethereum?address=${address}`);
  const raw = (await signed("paid twice")).getRaw();
  const before = await balance();

  const body = new PassThrough();
  body.write(raw.subarray(0, -1));
  const slow = fetch(`${url}/v1/tx/ethereum`, { method: "POST", body, duplex: "half" });
  await expect.poll(() => readdir(path.join(folder, "incoming"))).toHaveLength(1);
  expect(await post(raw)).toBe(202);
  expect(await balance()).toBe(before);
  body.end(raw.subarray(-1));
  expect((await slow).status).toBe(200);
  expect(await post(raw)).toBe(200);
  expect(before - (await balance())).toBe(2n * (await winc(`/v1/price/bytes/${raw.length}`)));
});

test.each([
  ["bytes=2-4", 206, "234", "bytes 2-4/10"],
  ["bytes=7-", 206, "789", "bytes 7-9/10"],
  ["bytes=8-99", 206, "89", "bytes 8-9/10"],
  ["bytes=-2", 206, "89", "bytes 8-9/10"],
  ["bytes=10-", 416, "", "bytes */10"],
])("it answers Range: %s with %i", async (range, status, text, contentRange) => {
  const item = await signed("0123456789");
  await post(item.getRaw());
  const response = await fetch(`${url}/raw/${item.id}`, { headers: { range } });
  expect([response.status, await response.text()]).toEqual([status, text]);
  expect(response.headers.get("content-range")).toBe(contentRange);
});

test("arbundles posts to it, ar-gql finds the item, and arweave-js confirms and downloads it", async () => {
  // Each client is given the stand-in's address: ar-gql would ask arweave.net.
  const gql = arGql({ endpointUrl: `${url}/graphql` });
  const arweave = Arweave.init({ protocol: "http", host: "127.0.0.1", port: new URL(url).port });
  const tags = [{ name: "Content-Type", value: "text/plain" }];
  const item = await signed("From the ecosystem", tags);
  await writeFile(path.join(folder, "to-post"), item.getRaw());
  vi.stubEnv("no_proxy", "*");
  expect((await new FileDataItem(path.join(folder, "to-post"), item.rawId).sendToBundler(url)).data.id).toBe(
    item.id,
  );

  await expect.poll(async () => (await gql.tx(item.id)).block).not.toBeNull();
  const { block, data } = await gql.tx(item.id);
  expect(data.size).toBe("18");
  expect(await gql.fetchTxTag(item.id, "Content-Type")).toBe("text/plain");
  const found = await gql.run("query ($id: ID!) { transaction(id: $id) { bundledIn { id } } }", {
    id: item.id,
  });
  expect(await arweave.transactions.getStatus(found.data.transaction.bundledIn.id)).toMatchObject({
    status: 200,
    confirmed: { block_height: block.height },
  });
  expect((await arweave.network.getInfo()).height).toBeGreaterThanOrEqual(block.height);
  expect((await arweave.api.get(item.id)).data).toBe("From the ecosystem");
});
