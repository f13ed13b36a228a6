import { expect, inject, onTestFinished, test } from "vitest";
import { actor } from "../support/actor";
import { query } from "../support/database";
import { startReceiver } from "../support/receiver";
import { randomAccount, signIn } from "../support/session";

const { url, config, databaseUrl } = inject("stack");
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

test("a receiver's Retry-After holds back all its deliveries, and its 410 turns it off until a test succeeds", async () => {
  let answer = [429, { "retry-after": "3600" }];
  const receiver = await startReceiver((response) => response.writeHead(...answer).end());
  onTestFinished(receiver.close);
  const account = randomAccount();
  const [user, bob] = [await signIn(url, account), await signIn(url, randomAccount())];
  const { id } = (await user("POST", "/webhooks", { url: receiver.url })).body;
  const hook = async () => (await user("GET", "/webhooks")).body.items[0];
  const log = async () => (await user("GET", `/webhooks/${id}/deliveries`)).body.items;
  const sendTest = () => user("POST", `/webhooks/${id}/test`);
  await sendTest();
  await eventually(async () => (await hook()).pausedUntil).not.toBeNull();
  const inAnHour = expect.closeTo(Date.now() + 3_600_000, -5);
  expect([(await hook()).pausedUntil, (await log())[0].nextAttemptAt].map(Date.parse)).toEqual([
    inAnHour,
    inAnHour,
  ]);

  // Another webhook's delivery shows that the worker has been by.
  const other = await startReceiver();
  onTestFinished(other.close);
  const otherHook = `/webhooks/${(await bob("POST", "/webhooks", { url: other.url })).body.id}`;
  await sendTest();
  await bob("POST", `${otherHook}/test`);
  await eventually(() => other.requests.length).toBe(1);
  await bob("DELETE", otherHook);
  expect(await log()).toMatchObject([{ attempts: [] }, { attempts: [{ status: 429 }] }]);

  answer = [410];
  await query(databaseUrl, 'UPDATE "Webhook" SET "pausedUntil" = now() WHERE id = $1', [id]);
  await sendTest();
  await eventually(async () => (await log()).map(({ state }) => state)).toEqual([
    "failed",
    "failed",
    "failed",
  ]);
  expect((await hook()).disabledAt).not.toBeNull();
  await actor(config, 2).mint({}, account.address);
  await eventually(async () => (await user("GET", "/account/events")).body.items).toHaveLength(1);
  expect(await log()).toHaveLength(3);

  answer = [204];
  await sendTest();
  await eventually(hook).toMatchObject({ disabledAt: null, pausedUntil: null });
});
