import { expect, onTestFinished, test } from "vitest";
import { startReceiver } from "@/e2e/support/receiver";
import { postWebhook } from "./post";
import { checkTarget } from "./target";

// `checkTarget` opens no socket, and every name here is resolved by the test itself.
const resolvingTo = (addresses, allowed = []) => ({ resolve: async () => addresses, allowed });
const message = { id: "evt_1", body: "{}", secrets: ["whsec_c2VjcmV0"] };
const hook = new URL("https://hook.test");

test.each([
  "127.0.0.1",
  "10.1.2.3",
  "172.16.0.1",
  "192.168.0.1",
  "169.254.1.1",
  "100.64.0.1",
  "0.0.0.0",
  "::1",
  "fe80::1",
  "fd00::1",
  "::ffff:10.0.0.1",
  "::a00:1",
  "64:ff9b::a00:1",
  "2002:a00:1::",
])("a name that resolves to %s among others is refused", async (address) => {
  await expect(checkTarget(hook, resolvingTo(["93.184.215.14", address]))).rejects.toThrow(
    "not a public address",
  );
});

test.each(["http://2130706433", "http://0x7f.1", "http://[::ffff:127.0.0.1]"])(
  "%s is loopback too",
  async (url) => {
    await expect(checkTarget(new URL(url), resolvingTo([]))).rejects.toThrow("not a public address");
  },
);

test("a public address passes", async () => {
  expect(await checkTarget(hook, resolvingTo(["93.184.215.14"]))).toEqual(["93.184.215.14"]);
});

test("only an allowed target is reached, at the address that was checked, and its redirect is not followed", async () => {
  const elsewhere = await startReceiver();
  const target = await startReceiver((response) =>
    response.writeHead(307, { location: elsewhere.url }).end(),
  );
  onTestFinished(() => [elsewhere, target].forEach(({ close }) => close()));
  const post = (allowed) =>
    postWebhook(`http://localhost:${target.port}`, message, resolvingTo(["127.0.0.1"], allowed));
  await expect(post([`localhost:${elsewhere.port}`])).rejects.toThrow("not a public address");
  expect(await post([`localhost:${target.port}`])).toMatchObject({ status: 307 });
  expect([target.requests.length, elsewhere.requests.length]).toEqual([1, 0]);
});
