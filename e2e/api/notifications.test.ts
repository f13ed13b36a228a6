import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { actor, randomHash } from "../support/actor";
import { newAgent, reviewAs } from "../support/agents";
import { query } from "../support/database";
import { newCorrespondent } from "../support/messages";
import { startPushService } from "../support/push-service";
import { newAccount } from "../support/session";

const { url, config, dataDir, databaseUrl, logFile } = inject("stack");
const { MAILBOX_URL } = JSON.parse(readFileSync(`${dataDir}/running.json`, "utf8"));
const PATH = "/account/notifications";
const patiently = { timeout: 30_000, interval: 100 };

const newUser = () => newAccount(url, ["stamps"]);
const newAddress = () => `zoe${randomUUID().slice(0, 8)}@example.org`;
const settingsOf = async (user) => (await user.session("GET", PATH)).body;
const mailsOf = async ({ address }) => (await fetch(`${MAILBOX_URL}?holding=${address}`)).json();
const linkIn = ({ text }, page) => new RegExp(`/mail/${page}\\?token=\\S+`).exec(text)[0];
/** With no cookie and no Origin. */
const click = async (link, method = "POST") =>
  (await fetch(`${url}/api/v1${link}`, { method, body: new URLSearchParams("List-Unsubscribe=One-Click") }))
    .status;

/** Gives the answer, once the mail has gone out or was dropped. */
async function giveAddress(user, email) {
  const answer = await user.session("PUT", `${PATH}/email`, { email });
  const queued = `SELECT FROM "Outgoing" JOIN "EmailAddress" e ON e.id = "emailId" WHERE account = '${user.address}'`;
  while ((await query(databaseUrl, queued)).length > 0)
    await new Promise((resolve) => setTimeout(resolve, 100));
  return answer;
}

async function withMail(user) {
  await giveAddress(user, newAddress());
  expect(await click(linkIn((await mailsOf(user))[0], "confirm"))).toBe(200);
  return user;
}

let service;
async function withPush(user, ...answers) {
  const browser = service.newBrowser(...answers);
  expect((await user.session("POST", `${PATH}/browsers`, browser.subscription)).status).toBe(201);
  return { ...user, ...browser, urls: () => browser.pushes.map((push) => push.url) };
}

const agentFor = (reviewer) =>
  newAgent(url, { allow: [{ action: "*" }], approvals: [{ reviewers: [reviewer.address] }] });

beforeAll(async () => {
  service = await startPushService((await settingsOf(await newUser())).pushKey);
});
afterAll(() => service.stop());

// Each mostly waits for a job.
describe.concurrent("notifications", () => {
  test("only a POST confirms or unsubscribes, and a link confirms only the address that got it", async ({
    expect,
  }) => {
    const user = await newUser();
    await giveAddress(user, newAddress());
    await giveAddress(user, newAddress());
    const [mail, earlier] = await mailsOf(user);
    const [confirm, unsubscribe] = [linkIn(mail, "confirm"), linkIn(mail, "unsubscribe")];
    for (const link of [confirm, unsubscribe, `/api/v1${unsubscribe}`])
      expect((await fetch(url + link)).status).toBe(200);
    expect(await click(linkIn(earlier, "confirm"))).toBe(404);
    expect(await click(unsubscribe.replace("unsubscribe", "confirm"))).toBe(404);
    expect((await settingsOf(user)).email).toMatchObject({ address: mail.to, confirmed: false });
    expect((await user.session("POST", `${PATH}/test`)).status).toBe(409);

    const expire = (by) =>
      query(
        databaseUrl,
        `UPDATE "MailLink" SET "expiresAt" = "expiresAt" - interval '${by}' WHERE account = '${user.address}' RETURNING *`,
      );
    const stored = JSON.stringify(await expire("25 hours"));
    expect(await click(confirm)).toBe(404);
    await expire("-25 hours");
    expect(await click(confirm)).toBe(200);
    for (const kept of [stored, readFileSync(logFile, "utf8")])
      expect(kept).not.toContain(confirm.split("=")[1]);

    await user.session("POST", `${PATH}/test`);
    await expect.poll(() => mailsOf(user), patiently).toHaveLength(3);
    expect(await click(linkIn((await mailsOf(user))[0], "unsubscribe"))).toBe(200);
    expect((await settingsOf(user)).email).toBeNull();
  });

  test("a stranger gets three requests from all accounts, and the askers cannot tell", async ({ expect }) => {
    const [name, domain] = newAddress().split("@");
    const counts = [];
    for (const local of [name, name.toUpperCase(), `${name}+1`, `z.${name.slice(1)}`]) {
      const [user, address] = [await newUser(), `${local}@${domain}`];
      expect(await giveAddress(user, address)).toMatchObject({
        status: 200,
        body: { email: { address, confirmed: false, problem: null } },
      });
      counts.push((await mailsOf(user)).length);
    }
    expect(counts).toEqual([1, 1, 1, 0]);

    const user = await newUser();
    for (const status of [200, 200, 200, 200, 200, 429])
      expect((await giveAddress(user, newAddress())).status).toBe(status);
  });

  test("a stranger can unsubscribe for good, even after the asker's erasure", async ({ expect }) => {
    const [asker, other, address] = [await newUser(), await newUser(), newAddress()];
    await giveAddress(asker, address);
    const link = linkIn((await mailsOf(asker))[0], "unsubscribe");
    await asker.session("DELETE", "/account", { confirm: "erase" });
    expect(await click(link)).toBe(200);
    await giveAddress(other, address.replace("@", "+again@"));
    expect(await mailsOf(other)).toEqual([]);
    await click(link, "DELETE");
    await giveAddress(other, address);
    expect(await mailsOf(other)).toHaveLength(1);
  });

  test("a reviewer gets the approval's link and none of its text. Export and erasure cover it all", async ({
    expect,
  }) => {
    const reviewer = await withPush(await withMail(await newUser()));
    const agent = await agentFor(reviewer);
    const asked = await agent.ask({
      action: "pay.hush",
      target: "hush\r\nBcc: x",
      payload: { note: "hush" },
    });
    await expect.poll(reviewer.urls, patiently).toEqual([asked.approvalUrl]);
    await expect.poll(() => mailsOf(reviewer), patiently).toHaveLength(2);
    const [mail] = await mailsOf(reviewer);
    expect(mail.text).toContain(asked.approvalUrl);
    expect(JSON.stringify([mail, reviewer.pushes])).not.toContain("hush");

    await reviewAs(url, reviewer.account, asked);
    const { notifications } = (await reviewer.session("GET", "/account/export")).body;
    expect(notifications).toMatchObject({
      email: { address: mail.to },
      browsers: [{ service: "127.0.0.1" }],
      notices: [{ about: asked.id }],
      approvedFor: [agent.address],
      localMails: [{ subject: mail.subject }, {}],
    });
    await reviewer.session("DELETE", "/account", { confirm: "erase" });
    expect(await mailsOf(reviewer)).toEqual([]);
    for (const table of ["Subscriber", "EmailAddress", "PushBrowser", "MailLink", "Notice", "Reviewer"])
      expect(
        await query(databaseUrl, `SELECT FROM "${table}" t WHERE t::text LIKE '%${reviewer.address}%'`),
      ).toEqual([]);
  });

  test("a crowd of strangers is capped, and does not hold up an owner whom the reviewer knows", async ({
    expect,
  }) => {
    const reviewer = await withPush(await newUser());
    const known = await agentFor(reviewer);
    await reviewAs(url, reviewer.account, await known.ask({ action: "first" }));
    for (let strangers = 0; strangers < 6; strangers++) {
      const agent = await agentFor(reviewer);
      for (let amount = 0; amount < 4; amount++) await agent.ask({ action: "spam", amount });
    }
    const real = await known.ask({ action: "second" });
    await expect.poll(reviewer.urls, patiently).toContain(real.approvalUrl);
    const last = await known.ask({ action: "third" });
    await expect.poll(reviewer.urls, patiently).toContain(last.approvalUrl);
    // Twelve at once and a summary, beside the known owner's three.
    expect(reviewer.pushes.length).toBeLessThanOrEqual(16);
    const { waiting } = await settingsOf(reviewer);
    expect(waiting).toHaveLength(26);
    expect(waiting.slice(0, 3).map((it) => it.known)).toEqual([true, true, false]);
  });

  test("chosen topics arrive: many revocations as one, and an unlisted stamp without its link", async ({
    expect,
  }) => {
    const [user, other] = [
      await withPush(await newCorrespondent(url, undefined, ["messages", "stamps"])),
      await newCorrespondent(url),
    ];
    const titles = () => user.pushes.map(({ title }) => title).sort();
    const [kept, ...stamps] = await user.client.stamp(Array.from({ length: 61 }, randomHash), {
      unlisted: true,
    });
    await user.client.waitForProof(kept.id, ({ verdict }) => verdict === "verified");
    await other.messenger.send({ to: [user.address], text: "hush" });
    await other.session("POST", `/proofs/${kept.id}/contests`, { reason: "hush hush hush" });
    for (const half of [stamps.slice(0, 30), stamps.slice(30)])
      await user.session("POST", "/account/revocations", {
        proofIds: half.map(({ id }) => id),
        message: "hush",
      });
    await expect
      .poll(titles, patiently)
      .toEqual(["A message arrived", "A proof was contested", expect.stringMatching(/revoked/)]);
    expect(JSON.stringify(user.pushes)).not.toMatch(/hush|st_/);

    await user.session("PUT", PATH, { topics: ["approval"] });
    await other.messenger.send({ to: [user.address], text: "unwanted" });
    const asked = await (await agentFor(user)).ask({ action: "pay" });
    await expect.poll(() => user.urls().slice(3), patiently).toEqual([asked.approvalUrl]);
    expect((await user.session("PUT", PATH, { topics: ["doctor"] })).status).toBe(403);
  });

  test("whoever stands behind a file hears once that it is disputed", async ({ expect }) => {
    const [school, stranger, hash] = [await withPush(await newUser()), actor(config, 6), randomHash()];
    const [stamp] = await school.client.stamp([hash]);
    await school.client.waitForProof(stamp.id, ({ verdict }) => verdict === "verified");
    for (let round = 0; round < 2; round++) {
      await stranger.registry("revokeProof", [BigInt((await stranger.mint({ hash })).id), ""]);
      await expect.poll(school.urls, patiently).toEqual([stamp.url]);
    }
    const asked = await (await agentFor(school)).ask({ action: "pay" });
    await expect.poll(school.urls, patiently).toEqual([stamp.url, asked.approvalUrl]);
    const { items } = (await school.session("GET", "/account/events")).body;
    expect(items.filter(({ type }) => type === "proof.disputed")).toMatchObject([
      { data: { proofId: stamp.id, hash } },
    ]);
  });

  test("404 and 410 remove a browser, 503 is tried again, and 400 is not", async ({ expect }) => {
    const user = await newUser();
    const browsers = [];
    for (const status of [404, 410, 503, 400]) browsers.push(await withPush(user, status));
    await user.session("POST", `${PATH}/test`);
    await expect.poll(() => browsers.map(({ pushes }) => pushes.length), patiently).toEqual([0, 0, 1, 0]);
    await expect
      .poll(async () => (await settingsOf(user)).browsers, patiently)
      .toMatchObject([{ problem: null }, { problem: expect.stringContaining("400") }]);
  });

  test("an endpoint passes the guard of webhooks, and its key must be one", async ({ expect }) => {
    const [user, { subscription }] = [await newUser(), service.newBrowser()];
    // Only 127.0.0.1 is allowed, and not the same server under another name.
    const disguised = subscription.endpoint.replace("127.0.0.1", "[::ffff:127.0.0.1]");
    for (const [change, cause] of [
      [{ endpoint: disguised }, "https"],
      [{ endpoint: disguised.replace("http", "https") }, "not a public address"],
      [{ keys: { ...subscription.keys, p256dh: `B${"A".repeat(86)}` } }, "P-256"],
    ])
      expect(
        (await user.session("POST", `${PATH}/browsers`, { ...subscription, ...change })).body.detail,
      ).toContain(cause);
  });
});
