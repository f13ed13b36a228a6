import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { randomHash } from "../support/actor";

const { url, dataDir, config } = inject("stack");
const get = (route, headers = {}) => fetch(url + route, { headers });
const policyOf = (response) => response.headers.get("content-security-policy");

test.each(["/", "/verify", "/no-such-page"])(
  "each inline script of %s has that answer's own nonce",
  async (page) => {
    const [response, again] = [await get(page), await get(page)];
    const [, nonce] = /script-src 'self' 'nonce-([\w-]+)' 'wasm-unsafe-eval';/.exec(policyOf(response));
    const inline = (await response.text()).match(/<script(?![^>]* src=)[^>]*>/g);
    expect(inline.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    expect(policyOf(again)).not.toContain(nonce);
    expect(policyOf(response)).not.toMatch(/walletconnect|upgrade-insecure/);
  },
);

test("only /verify may connect to any host", async () => {
  const sources = async (page) => /connect-src ([^;]*)/.exec(policyOf(await get(page)))[1].split(" ");
  for (const page of ["/verify", "/verify?q=0x"]) expect(await sources(page)).toContain("https:");
  for (const page of ["/", "/inbox", "/proof/1", "/verify/record", "/?next=/verify"]) {
    const allowed = await sources(page);
    expect(allowed).toContain(config.rpcUrl);
    expect(allowed.filter((source) => !/^('self'|https?:\/\/[\w.:-]+)$/.test(source))).toEqual([]);
  }
});

test("every kind of answer has the security headers and an id of its own", async () => {
  const ids = new Set();
  const routes = ["/verify", "/verifier.html", "/icon.svg", "/api/v1/config", "/api/v1/verify/nonsense"];
  for (const route of routes) {
    const response = await get(route, { "x-request-id": "chosen-by-the-caller" });
    expect(policyOf(response), route).toContain("frame-ancestors 'none'");
    expect(response.headers.get("x-content-type-options"), route).toBe("nosniff");
    expect(response.headers.has("strict-transport-security"), route).toBe(false);
    expect(response.headers.get("x-request-id"), route).toMatch(/^[0-9a-f-]{36}$/);
    ids.add(response.headers.get("x-request-id"));
  }
  expect(ids.size).toBe(routes.length);
  expect(policyOf(await get("/verifier.html"))).toBe("frame-ancestors 'none'");
});

test("a forwarded address does not give a new quota where no proxy is trusted", async () => {
  const remaining = async (address) =>
    Number(
      (await get("/api/v1/proofs?q=a", { "x-forwarded-for": address })).headers.get("x-ratelimit-remaining"),
    );
  const counts = [await remaining("192.0.2.1"), await remaining("192.0.2.2"), await remaining("192.0.2.3")];
  // The period may end once between two calls.
  expect([counts[0] - counts[1], counts[1] - counts[2]]).toContain(1);
});

test("metrics count requests by their route's pattern, and show the indexer", async () => {
  const authorization = `Bearer ${readFileSync(path.join(dataDir, "worker-secret"), "utf8").trim()}`;
  const scrape = async () => (await get("/api/v1/metrics", { authorization })).text();
  const count = (text) =>
    Number(
      /_count\{method="GET",route="\/api\/v1\/verify\/\[hash\]",status="200"\} (\d+)/.exec(text)?.[1] ?? 0,
    );
  const [before, hash] = [count(await scrape()), randomHash()];
  await (await get(`/api/v1/verify/${hash}`)).text();
  const text = await scrape();
  expect(count(text)).toBe(before + 1);
  expect(text).not.toContain(hash);
  expect(text).toMatch(/^sealstone_database_up 1$/m);
  expect(text).toMatch(/^sealstone_indexer_block [1-9]/m);
  expect(text).toMatch(/^sealstone_jobs\{name="sweep-uploads"/m);
});

test("a body that no route reads is answered, and then cut off", async () => {
  const { hostname, port, host } = new URL(url);
  const socket = connect(Number(port), hostname).on("error", () => {});
  const closed = new Promise((resolve) => socket.once("close", resolve));
  socket.write(`POST /api/v1/auth/nonce HTTP/1.1\r\nHost: ${host}\r\nContent-Length: ${2 ** 40}\r\n\r\n`);
  const sending = setInterval(() => socket.write("x".repeat(1_000)), 20);
  expect(`${await once(socket, "data")}`).toMatch(/^HTTP\/1.1 2/);
  await closed;
  clearInterval(sending);
});

test("the benchmark's bare route is closed", async () => {
  expect((await get(`/api/baseline/${randomHash()}`)).status).toBe(404);
});

test("a page names an icon and a manifest that are served, and crawlers are kept to the pages", async () => {
  const page = await (await get("/verify")).text();
  const linked = (rel) => get(new RegExp(`<link rel="${rel}" href="([^"]+)"`).exec(page)[1]);
  const manifest = await (await linked("manifest")).json();
  expect(manifest.name).toBe("Sealstone");
  for (const icon of [await linked("icon"), await get(manifest.icons[0].src)])
    expect(icon.headers.get("content-type")).toBe("image/svg+xml");
  expect((await (await get("/robots.txt")).text()).match(/^Disallow:.*/gm)).toEqual(["Disallow: /api/"]);
});
