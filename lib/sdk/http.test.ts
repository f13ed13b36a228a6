import { expect, onTestFinished, test } from "vitest";
import { startReceiver } from "@/e2e/support/receiver";
import { SealstoneClient } from "./client";
import { streamEvents } from "./events";
import { callApi } from "./http";

async function site(respond, options = {}) {
  const { url, requests, close } = await startReceiver(respond);
  onTestFinished(close);
  return { requests, client: new SealstoneClient({ url, ...options }) };
}
const problem = (response, status, code, headers) =>
  response.writeHead(status, headers).end(JSON.stringify({ code, detail: "No." }));

test("a stamp is sent again under the same key, and not before Retry-After", async () => {
  const { client, requests } = await site((response, count) =>
    count === 1
      ? problem(response, 429, "RateLimited", { "retry-after": "1" })
      : response.end('{"items":[]}'),
  );
  await client.stamp(["ab"]);
  expect(requests[1].headers["idempotency-key"]).toBe(requests[0].headers["idempotency-key"].toString());
  expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(1_000);
});

test("a write without a key, a refusal and a long wait are not repeated", async () => {
  const answers = [
    [503, "Unavailable"],
    [403, "Forbidden"],
    [429, "RateLimited", { "retry-after": "3600" }],
  ];
  const { client, requests } = await site((response, count) => problem(response, ...answers[count - 1]));
  await expect(callApi(client.options, "/x", { method: "POST" })).rejects.toMatchObject({
    code: "Unavailable",
  });
  await expect(client.config()).rejects.toMatchObject({ code: "Forbidden" });
  await expect(client.config()).rejects.toMatchObject({ code: "RateLimited", retryAfterSeconds: 3600 });
  expect(requests).toHaveLength(3);
});

test("silence ends in a timeout, or in the caller's own abort", async () => {
  const { client } = await site(() => {}, { timeoutMs: 50, retries: 0 });
  await expect(client.config()).rejects.toMatchObject({ code: "Unavailable" });
  await expect(client.config({ signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
});

test("events resume after the last whole one, also when none came yet", async () => {
  const answers = ["", 'data: {"id":"8"}\n\ndata: {"id":"9"', 'data: {"id":"9"}\n\n'];
  const { client, requests } = await site((response, count) =>
    count > 3
      ? problem(response, 401, "Unauthenticated")
      : response.writeHead(200, count === 1 ? { "last-event-id": "7" } : {}).end(answers[count - 1]),
  );
  const ids = [];
  const reading = async () => {
    for await (const { id } of streamEvents(client)) ids.push(id);
  };
  await expect(reading()).rejects.toMatchObject({ code: "Unauthenticated" });
  expect([ids, requests.map(({ url }) => url.split("=")[1])]).toEqual([
    ["8", "9"],
    [undefined, "7", "8", "9"],
  ]);
});
