import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterEach, expect, test } from "vitest";
import { observeHash } from "./observe";

const [ITEM, BUNDLE, OUTER] = ["i", "b", "o"].map((letter) => `${letter.repeat(42)}A`);
// FIPS 180-2, appendix B.1.
const ABC = "0xba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
const servers = [];

afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

/** A gateway that has three bytes in a bundle inside a bundle. */
async function gateway({
  raw = (response) => response.end("abc"),
  confirmations = 18,
  mined = true,
  status = 200,
} = {}) {
  const server = createServer(async (request, response) => {
    if (status !== 200) return response.writeHead(status).end();
    if (request.url === "/graphql") {
      const parent = { [ITEM]: BUNDLE, [BUNDLE]: OUTER }[JSON.parse(await text(request)).variables.id];
      const block = mined ? { height: 5 } : null;
      const transaction = { data: { size: "3" }, block, bundledIn: parent ? { id: parent } : null };
      return response.end(JSON.stringify({ data: { transaction } }));
    }
    if (request.url === `/tx/${OUTER}/status`) {
      return response.end(JSON.stringify({ number_of_confirmations: confirmations }));
    }
    return request.url.startsWith(`/raw/${ITEM}`)
      ? raw(response, request.url)
      : response.writeHead(404).end();
  });
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

const observe = async (gateways, maxBytes = 3) =>
  observeHash(ITEM, ABC, { gateways: await Promise.all(gateways), confirmations: 18, maxBytes });
const serving = (body) => gateway({ raw: (response) => response.end(body) });

test("data counts once its outermost bundle has enough confirmations", async () => {
  expect(await observe([gateway({ mined: false })])).toBeUndefined();
  expect(await observe([gateway({ confirmations: 17 })])).toBeUndefined();
  expect(await observe([gateway()])).toBe(ABC);
});

test.each([
  ["404", (response) => response.writeHead(404).end("abd")],
  ["429", (response) => response.writeHead(429).end("abd")],
  ["451", (response) => response.writeHead(451).end("abd")],
  [
    "a cut connection",
    (response) => response.writeHead(200, { "content-length": 3 }).write("a", () => response.destroy()),
  ],
  ["a short body that ends cleanly", (response) => response.end("ab")],
  ["an error page with status 200", (response) => response.end("<h1>Busy</h1>")],
  ["endless redirects", (response, url) => response.writeHead(302, { location: url }).end()],
])("%s is no mismatch, and the next gateway is tried", async (_, raw) => {
  await expect(observe([gateway({ raw })])).rejects.toThrow(/could not be checked/);
  expect(await observe([gateway({ raw }), gateway()])).toBe(ABC);
});

test("an outage of every gateway is an error, and of one is not", async () => {
  await expect(observe([gateway({ status: 503 })])).rejects.toThrow(/No gateway answers/);
  expect(await observe([gateway({ status: 503 }), gateway()])).toBe(ABC);
});

test("a mismatch needs two gateways to agree, where there are two", async () => {
  const mismatch = await observe([serving("abd")]);
  expect(mismatch).toMatch(/^0xa52d159f/);
  expect(await observe([serving("abd"), serving("abd")])).toBe(mismatch);
  expect(await observe([serving("abd"), gateway()])).toBe(ABC);
  await expect(observe([serving("abd"), gateway({ status: 503 })])).rejects.toThrow(/no second gateway/);
  await expect(observe([serving("abd"), serving("abe")])).rejects.toThrow(/no second gateway/);
});

test("a redirect is followed only within the gateway", async () => {
  const within = (response, url) =>
    url.endsWith("?moved")
      ? response.end("abc")
      : response.writeHead(302, { location: `${url}?moved` }).end();
  expect(await observe([gateway({ raw: within })])).toBe(ABC);

  const location = `${await gateway()}/raw/${ITEM}`;
  const away = (response) => response.writeHead(302, { location }).end();
  await expect(observe([gateway({ raw: away })])).rejects.toThrow(/redirects to another host/);
});

test("data past the size limit is given up without a report", async () => {
  await expect(observe([gateway()], 2)).rejects.toMatchObject({ name: "FinalJobError" });
});

test("no mismatch comes from bytes that a gateway marks as neither trusted nor verified", async () => {
  const marked = (body, trusted, verified) =>
    gateway({
      raw: (response) =>
        response.writeHead(200, { "x-ar-io-trusted": trusted, "x-ar-io-verified": verified }).end(body),
    });
  const disowned = (body) => marked(body, "false", "false");
  await expect(observe([disowned("abd"), disowned("abd")])).rejects.toThrow(/does not vouch/);
  await expect(observe([disowned("abd"), serving("abd")])).rejects.toThrow(/does not vouch/);
  await expect(observe([disowned("abd")])).rejects.toThrow(/does not vouch/);
  expect(await observe([disowned("abc")])).toBe(ABC);
  expect(await observe([marked("abd", "true", "false"), marked("abd", "false", "true")])).toMatch(
    /^0xa52d159f/,
  );
});

test("two gateways that finish in different attempts can agree, and what they sent is then forgotten", async () => {
  let turn = 0;
  const onTurn = (own) =>
    gateway({ raw: (response) => (turn === own ? response.end("abd") : response.writeHead(429).end()) });
  const gateways = [onTurn(0), onTurn(1)];
  await expect(observe(gateways)).rejects.toThrow(/no second gateway/);
  turn = 1;
  expect(await observe(gateways)).toMatch(/^0xa52d159f/);
  await expect(observe(gateways)).rejects.toThrow(/no second gateway/);
});
