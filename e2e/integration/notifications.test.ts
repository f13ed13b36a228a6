import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { afterAll, beforeAll, expect, test } from "vitest";
import { roleIds } from "@/lib/chain/roles";
import { probePort } from "@/lib/local/ports";
import { siteDisputesJob } from "@/lib/server/disputes/jobs";
import { checkMail } from "@/lib/server/doctor/mail";
import { doctorJob } from "@/lib/server/notifications/doctor-job";
import { setEmail } from "@/lib/server/notifications/email";
import { confirmEmail } from "@/lib/server/notifications/links";
import { readMailbox } from "@/lib/server/notifications/local-mailbox";
import { mailJob } from "@/lib/server/notifications/mail-job";
import { notifyJob } from "@/lib/server/notifications/notify-job";
import { chooseTopics, getSettings, sendTest } from "@/lib/server/notifications/settings";
import { db, pool } from "@/lib/server/platform/db/client";
import { config } from "@/lib/server/platform/settings/config";
import { closingWindowsJob } from "@/lib/server/publishing/closing-windows";
import { emptyProjection } from "@/lib/server/recovery/rebuild";
import { publicConfig } from "@/lib/server/site/public-config";
import { anchorJob } from "@/lib/server/stamps/anchor-job";
import { createStamps } from "@/lib/server/stamps/intake";
import { revokeOwn } from "@/lib/server/stamps/revoke";
import { followChain } from "@/lib/server/wiring/follow-chain";
import { actor, randomHash } from "../support/actor";
import { startParts } from "../support/parts";

const PASSWORD = "p/w hunter2";
const [mails, refusals] = [[], []];
const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });
const smtp = new SMTPServer({
  disableReverseLookup: true,
  closeTimeout: 100,
  onAuth: ({ username, password }, _, done) =>
    password === PASSWORD ? done(null, { user: username }) : done(refusal(535, `${password} is wrong`)),
  onRcptTo: ({ address }, _, done) => done(refusals.length > 0 ? refusal(refusals.shift(), address) : null),
  async onData(stream, { secure }, done) {
    mails.push({ ...(await PostalMime.parse(await buffer(stream))), secure });
    done();
  },
}).on("error", () => {});
let parts, alice, root;

/** Runs the jobs once, and gives the mails that arrive. */
async function deliver() {
  await followChain();
  await notifyJob.run({});
  // Revocations wait for their run to end.
  await pool().query(
    `UPDATE "Notice" SET "createdAt" = "createdAt" - interval '4 seconds' WHERE "toldAt" IS NULL`,
  );
  await pool().query(`UPDATE "RevocationRequest" SET "requestedAt" = "requestedAt" - interval '6 seconds'`);
  await notifyJob.run({});
  for (const { id } of await db().outgoing.findMany()) await mailJob.run({ id });
  return mails.splice(0);
}
const subjects = async () => (await deliver()).map(({ subject }) => subject);
const madeAt = (time) => pool().query(`UPDATE _prisma_migrations SET started_at = ${time}`);

beforeAll(async () => {
  await new Promise((resolve) => smtp.listen(0, "127.0.0.1", resolve));
  parts = await startParts({
    PUBLIC_URL: `http://127.0.0.1:${await probePort(0)}`,
    SMTP_URL: `smtp://site:${encodeURIComponent(PASSWORD)}@127.0.0.1:${smtp.server.address().port}`,
    MAIL_FROM: "Acme, Inc. <proofs@example.org>",
  });
  Object.assign(process.env, parts.settings);
  [alice, root] = [actor(await publicConfig(), 2), actor(await publicConfig(), 0)];
  await madeAt("now() - interval '1 hour'");
  await deliver();
});
afterAll(async () => {
  await pool().end();
  await parts?.stop();
  smtp.close();
});

test("mail goes over STARTTLS with a login, and can be unsubscribed from as RFC 8058 says", async () => {
  await setEmail(alice.address, "alice@example.org", async () => {});
  const [{ headers, text, ...mail }] = await deliver();
  expect(mail).toMatchObject({
    secure: true,
    from: { name: "Acme, Inc.", address: "proofs@example.org" },
    to: [{ address: "alice@example.org" }],
  });
  expect(Object.fromEntries(headers.map(({ key, value }) => [key, value]))).toMatchObject({
    "list-unsubscribe": `<${config().PUBLIC_URL}/api/v1${/\/mail\/unsubscribe\S+/.exec(text)[0]}>`,
    "list-unsubscribe-post": "List-Unsubscribe=One-Click",
  });
  await confirmEmail(/confirm\?token=(\S+)/.exec(text)[1]);
  expect(await readMailbox()).toBeUndefined();
});

test("451 is tried again and arrives once, and 550 is given up and shown", async () => {
  for (const [code, retried] of [
    [451, ["A test from Sealstone"]],
    [550, []],
  ]) {
    refusals.push(code);
    await sendTest(alice.address);
    expect([await subjects(), await subjects(), await subjects()]).toEqual([[], retried, []]);
  }
  expect((await getSettings(alice.address)).email.problem).toContain("550");
});

test("a wrong login or an untrusted certificate loses no mail, and the doctor repeats no password", async () => {
  const { SMTP_URL } = config();
  await sendTest(alice.address);
  for (const [url, cause] of [
    [SMTP_URL.replace("hunter2", "hunter3"), /535 to the login/],
    // The same server, by a name that does not count as loopback.
    [
      SMTP_URL.replace("127.0.0.1", "[::ffff:127.0.0.1]"),
      /certificate|EAFNOSUPPORT|ENETUNREACH|EADDRNOTAVAIL/,
    ],
  ]) {
    config().SMTP_URL = url;
    const findings = await checkMail();
    expect(findings).toMatchObject([{ result: "failed", detail: expect.stringMatching(cause) }]);
    expect(JSON.stringify(findings)).not.toContain("hunter");
    expect(await subjects()).toEqual([]);
  }
  config().SMTP_URL = undefined;
  expect((await getSettings(alice.address)).mail).toBe("none");
  config().SMTP_URL = SMTP_URL;
  expect(await subjects()).toHaveLength(1);
});

test("neither a reorg nor a rebuild tells old news again", async () => {
  const { id } = await alice.mint();
  const snapshot = await alice.client.snapshot();
  await alice.registry("revokeProof", [BigInt(id), ""]);
  expect(await deliver()).toMatchObject([
    { subject: "A proof was revoked", text: expect.stringContaining(`/proof/${id}\n`) },
  ]);
  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 3 });
  await alice.registry("revokeProof", [BigInt(id), "again"]);
  expect(await subjects()).toEqual([]);
  expect(await db().accountEvent.count({ where: { type: "proof.revoked" } })).toBe(2);
  await emptyProjection(config().DATABASE_URL);
  expect(await subjects()).toEqual([]);
});

test("what the chain did before a restore made the database is no news", async () => {
  await alice.registry("revokeProof", [BigInt((await alice.mint()).id), ""]);
  await madeAt(`to_timestamp(${(await alice.client.getBlock()).timestamp + 2n})`);
  await followChain();
  await pool().query(`UPDATE "AccountEvent" SET "createdAt" = now() + interval '1 hour'`);
  await notifyJob.run({});
  await madeAt("now() - interval '1 hour'");
  expect(await subjects()).toEqual([]);
});

const stampAs = ({ address }, hashes) =>
  createStamps({ hashes, issuer: address, urgent: true, unlisted: false });
const revokeAs = ({ address }, stamps) => revokeOwn(address, { proofIds: stamps.map(({ id }) => id) });

test("a revocation disputes a file before it is relayed", async () => {
  await revokeAs(root, await stampAs(root, [(await alice.mint()).hash]));
  await db().bookmark.create({ data: { name: siteDisputesJob.name, position: 0 } });
  await pool().query(`UPDATE "RevocationRequest" SET "requestedAt" = now() - interval '1 minute'`);
  await siteDisputesJob.run({});
  expect(await subjects()).toEqual(["A file that you stand behind is disputed"]);
});

test("a run of revocations is one notification, though its relays are far apart", async () => {
  const stamps = await stampAs(alice, Array.from({ length: 4 }, randomHash));
  await anchorJob.run({});
  const { REVOCATIONS_PER_DAY } = config();
  config().REVOCATIONS_PER_DAY = 2;
  for (const half of [stamps.slice(0, 2), stamps.slice(2)]) await revokeAs(alice, half);
  const relayed = () =>
    db().accountEvent.count({
      where: { type: "proof.revoked", proofId: { in: stamps.map(({ id }) => id) } },
    });
  await anchorJob.run({});
  expect([await subjects(), await relayed()]).toEqual([["One or more proofs were revoked"], 2]);
  config().REVOCATIONS_PER_DAY = REVOCATIONS_PER_DAY;
  await anchorJob.run({});
  expect([await subjects(), await relayed()]).toEqual([[], 4]);
});

test("an admin hears of each new warning once, and only while it has the role", async () => {
  const warnings = async () => (await doctorJob.run({}), deliver());
  await root.registry("grantRole", [roleIds.admin, alice.address]);
  await chooseTopics(alice.address, ["doctor", "window"]);
  const [{ text }] = await warnings();
  expect(text).toContain("- Public address: It leads to this site");
  expect(await warnings()).toEqual([]);
  config().LOW_BALANCE = 10n ** 30n;
  expect(await warnings()).toMatchObject([{ text: expect.not.stringContaining("Public address") }]);
  await db().notice.deleteMany({ where: { topic: "doctor" } });
  await root.registry("revokeRole", [roleIds.admin, alice.address]);
  expect(await warnings()).toEqual([]);
});

test("a closing window is told", async () => {
  await alice.mint({ publish: true });
  await alice.client.increaseTime({ seconds: 13 * 86_400 });
  await alice.client.mine({ blocks: 1 });
  await followChain();
  await closingWindowsJob.run({});
  expect(await subjects()).toEqual(["A window to publish closes soon"]);
});
