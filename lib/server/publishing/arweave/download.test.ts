import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import fc from "fast-check";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { Download } from "./download";

const KiB = 1024;
const DATA = randomBytes(600 * KiB);
const HASH = `0x${createHash("sha256").update(DATA).digest("hex")}`;
let url, answer;

const server = createServer((request, response) => {
  const [, first, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? "") ?? [];
  const [start, end] = first ? [Number(first), Number(last) + 1] : [0, DATA.length];
  const send = (bytes = Infinity, marks = {}) => {
    const range = first && { "content-range": `bytes ${start}-${end - 1}/${DATA.length}` };
    response.writeHead(first ? 206 : 200, { "content-length": end - start, ...range, ...marks });
    if (bytes >= end - start) response.end(DATA.subarray(start, end));
    else response.write(DATA.subarray(start, start + bytes), () => response.socket?.end());
  };
  answer({ response, start, bytes: end - start, send });
});
beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  url = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close().closeAllConnections());

const download = () => new Download(url, "id", DATA.length);

test("a download that is cut off goes on where it stopped", async () => {
  const starts = [];
  answer = ({ start, send }) => (starts.push(start / KiB), send(250 * KiB));
  expect(await download().finish()).toEqual({ hash: HASH, vouched: true });
  expect(starts).toEqual([0, 250, 500]);
});

test.each([429, 402])(
  "a file larger than a limiter's whole allowance gets past its %i, each byte once",
  async (status) => {
    // As ar-io-node's limiter does, it weighs a request before it sends anything.
    let [allowance, sent, calls] = [0, 0, 0];
    answer = ({ response, bytes, send }) => {
      if (bytes > allowance) return response.writeHead(status).end();
      [allowance, sent] = [allowance - bytes, sent + bytes];
      send();
    };
    const limited = download();
    let copy;
    for (; !copy && calls < 20; calls++) {
      allowance = Math.min(allowance + 100 * KiB, 100 * KiB);
      copy = await limited
        .finish()
        .catch((error) => void expect(error.message).toMatch(/limits downloads.* have arrived/));
    }
    expect(copy).toEqual({ hash: HASH, vouched: true });
    expect(sent).toBe(DATA.length);
    expect(calls).toBeLessThanOrEqual(8);
  },
);

test("a gateway is left alone for as long as Retry-After says", async () => {
  let asked = 0;
  answer = ({ response, send }) =>
    asked++ ? send() : response.writeHead(429, { "retry-after": "600" }).end();
  const limited = download();
  for (let times = 0; times < 2; times++)
    await expect(limited.finish()).rejects.toThrow(/limits downloads until/);
  expect(asked).toBe(1);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 601_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect((await limited.finish()).hash).toBe(HASH);
});

test("one disowned piece taints the copy", async () => {
  answer = ({ start, send }) => send(250 * KiB, { "x-ar-io-trusted": `${start !== 250 * KiB}` });
  expect(await download().finish()).toEqual({ hash: HASH, vouched: false });
});

test("whatever goes wrong on the way, no wrong hash is vouched for, and the right one comes in the end", async () => {
  const faults = {
    cut: ({ send }) => send(70 * KiB),
    limit: ({ response }) => response.writeHead(429).end(),
    outage: ({ response }) => response.writeHead(503).end(),
    refusedRange: ({ response }) => response.writeHead(416).end(),
    errorPage: ({ response }) => response.end("<h1>Busy</h1>"),
    errorPageOfNoLength: ({ response }) => response.write("<h1>Busy</h1>", () => response.end()),
    ignoredRange: ({ response }) => response.end(DATA),
    otherRange: ({ response }) =>
      response.writeHead(206, { "content-range": `bytes 1-9/${DATA.length}` }).end(DATA.subarray(1, 10)),
  };
  const scripts = fc.array(fc.constantFrom(...Object.keys(faults)), { maxLength: 6 });
  const property = fc.asyncProperty(scripts, async (script) => {
    const left = [...script];
    answer = (call) => (left.length > 0 ? faults[left.shift()](call) : call.send());
    const troubled = download();
    for (let calls = 0; calls < script.length + 2; calls++) {
      const copy = await troubled.finish().catch(() => undefined);
      if (copy?.hash === HASH) return;
      expect(copy?.vouched).not.toBe(true);
    }
    expect.unreachable();
  });
  await fc.assert(property, { seed: 17, numRuns: 60 });
});
