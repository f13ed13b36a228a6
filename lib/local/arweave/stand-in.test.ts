import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createData, EthereumSigner } from "@dha-team/arbundles";
import { afterAll, beforeAll, expect, test } from "vitest";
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
  expect(await post(item.getRaw())).toBe(202);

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
