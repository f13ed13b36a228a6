// Nobody pays twice: not the operator at the bundler, and not the holder for the service's fault.
import { randomBytes } from "node:crypto";
import { readdir, utimes } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { overview } from "@/lib/server/admin/overview";
import { db, pool } from "@/lib/server/platform/db/client";
import { enqueue } from "@/lib/server/platform/jobs/queue";
import { markRepaid } from "@/lib/server/publishing/debts";
import { actor, sha256 } from "../support/actor";
import { onPath } from "../support/faulty-gateway";
import {
  asked,
  bundler,
  config,
  DAY,
  first,
  holder,
  keptName,
  mineAt,
  paidFile,
  parts,
  payAgain,
  second,
  storeOnArweave,
  submit,
  upload,
  uploads,
  verificationOf,
  workUntil,
  workUntilState,
} from "../support/publishing-rig";

const answer = (status, body?) => (response) => response.writeHead(status).end(JSON.stringify(body));
const either =
  (...faults) =>
  (path, response) =>
    faults.some((fault) => fault(path, response));
const notIndexed = onPath("/graphql", answer(200, { data: { transaction: null } }));
const POST = "/tx/ethereum";

/** A new file, uploaded. `posts` counts what the bundler has been sent since. */
async function uploaded() {
  const before = asked(bundler, POST);
  const file = await paidFile();
  await upload(file.id, file.bytes);
  return { ...file, posts: () => asked(bundler, POST) - before };
}

/** Runs the delegate, as if the bundler had been saying for a day what it says now. */
async function lookAgain({ id, bytes }) {
  for (let times = 0; times < 2; times++) {
    await enqueue({ name: "delegate" }, [{ tokenId: id, hash: sha256(bytes) }]);
    const before = asked(bundler, "/status");
    await workUntil(() => expect(asked(bundler, "/status")).toBeGreaterThan(before));
    await pool().query(`UPDATE "BundlerItem" SET "goneSince" = "goneSince" - interval '1 day'`);
  }
}

async function review() {
  await pool().query(`UPDATE "WindowReview" SET "checkedAt" = NULL`);
  await enqueue({ name: "review-windows" }, [{}]);
  await workUntil(() => {});
  return overview();
}

const passTime = async (seconds) => mineAt((await holder.client.getBlock()).timestamp + BigInt(seconds));

describe("the operator", () => {
  test("submits no id on a 202, and posts again only once the other upload has come to nothing", async () => {
    bundler.fault = onPath(POST, answer(202));
    const file = await uploaded();
    await workUntil(() => expect(file.posts()).toBe(1));
    bundler.fault = undefined;
    const looks = asked(bundler, "/status");
    await workUntil(() => expect(asked(bundler, "/status")).toBeGreaterThan(looks));
    expect([file.posts(), (await verificationOf(file.id)).round]).toEqual([1, 0]);
    await lookAgain(file);
    await workUntilState(file.id, "verified");
    expect(file.posts()).toBe(2);
  });

  test("pays once for two tokens when the answer is lost and the status route is down", async () => {
    const winc = async (route) =>
      BigInt((await (await fetch(parts.settings.ARWEAVE_UPLOAD_URL + route)).json()).winc);
    const balance = () => winc(`/v1/account/balance/ethereum?address=${config.delegate}`);
    const before = await balance();
    let price;
    const loseAnswer = onPath(POST, async (response) => {
      const body = await buffer(response.req);
      await fetch(`${parts.settings.ARWEAVE_UPLOAD_URL}/v1${POST}`, { method: "POST", body });
      price = await winc(`/v1/price/bytes/${body.length}`);
      response.destroy();
    });
    bundler.fault = either(loseAnswer, onPath("/status", answer(503)));
    first.fault = second.fault = notIndexed;
    const file = await uploaded();
    const twin = await paidFile(file.bytes);
    await upload(twin.id, file.bytes);
    await lookAgain(file);
    expect((await verificationOf(file.id)).round).toBe(0);
    bundler.fault = first.fault = second.fault = undefined;
    for (const { id } of [file, twin]) await workUntilState(id, "verified");
    expect(before - (await balance())).toBe(price);
  });

  test("keeps the receipt, and posts again only what is known to be lost", async () => {
    const missing = onPath("/status", answer(404));
    const atHeight = (height) => onPath("/info", answer(200, { height }));
    bundler.fault = missing;
    first.fault = second.fault = either(notIndexed, atHeight(1));
    const file = await uploaded();
    const { arweaveId: id } = await workUntilState(file.id, "pending");
    const { receipt } = await db().bundlerItem.findUnique({ where: { id } });
    expect(receipt).toMatchObject({ id, winc: expect.any(String) });
    const overdue = atHeight(receipt.deadlineHeight + 1);

    const doubts = {
      "before the receipt's deadline": [missing, either(notIndexed, atHeight(receipt.deadlineHeight))],
      "with the status route down": [onPath("/status", answer(503)), either(notIndexed, overdue)],
      "with GraphQL down": [missing, either(onPath("/graphql", answer(502)), overdue)],
      "once it is mined": [missing, either(onPath("/raw/", answer(404)), overdue)],
    };
    for (const [when, [atBundler, atGateways]] of Object.entries(doubts)) {
      [bundler.fault, first.fault, second.fault] = [atBundler, atGateways, atGateways];
      await lookAgain(file);
      expect(file.posts(), when).toBe(1);
    }
    first.fault = second.fault = either(notIndexed, overdue);
    await lookAgain(file);
    await workUntil(() => expect(file.posts()).toBe(2));
    bundler.fault = onPath("/status", answer(200, { status: "FAILED" }));
    first.fault = second.fault = either(notIndexed, atHeight(1));
    await lookAgain(file);
    await workUntil(() => expect(file.posts()).toBe(3));

    bundler.fault = first.fault = second.fault = undefined;
    await pool().query("UPDATE pgboss.job SET start_after = now() WHERE name = 'oracle'");
    await workUntilState(file.id, "verified");
  });
});

describe("the holder", () => {
  test("is owed the fee of each window that the service lost, of which admins were warned", async () => {
    first.fault = second.fault = notIndexed;
    const stored = await uploaded();
    await workUntilState(stored.id, "pending");
    await workUntil(async () =>
      expect((await review()).warnings).toMatchObject([
        {
          proofIds: [stored.id],
          cause: expect.stringMatching(/permanent, but no gateway \(127.*ANS104_INDEX_FILTER/),
        },
      ]),
    );
    const told = await db().accountEvent.findMany({
      where: { type: "publication.stalled", proofId: stored.id },
    });
    expect(told).toMatchObject([{ account: actor(config, 0).address }]);

    const bytes = randomBytes(1_000);
    const elsewhere = await storeOnArweave(bytes);
    bundler.fault = either(onPath(POST, answer(402)), onPath(`${elsewhere}/status`, answer(404)));
    const [unsent, withdrawn] = [await uploaded(), await uploaded()];
    await holder.router("setDelegate", [[BigInt(withdrawn.id)], holder.address]);
    const [ownId, wrongId] = [await paidFile(bytes), await paidFile()];
    await submit(ownId.id, elsewhere);
    await submit(wrongId.id, randomBytes(32).toString("base64url"));
    await paidFile();
    expect((await review()).warnings).toHaveLength(1);

    await passTime(3 * 3_600);
    await workUntil(async () => {
      const { warnings, debts } = await review();
      expect(debts.total).toBe(0);
      expect(
        Object.fromEntries(warnings.flatMap(({ proofIds, cause }) => proofIds.map((id) => [id, cause]))),
      ).toEqual({
        [stored.id]: expect.stringMatching(/has indexed its bundle/),
        [unsent.id]: expect.stringMatching(/not submitted it.*Top it up/),
        [ownId.id]: expect.stringMatching(/can be downloaded, but no gateway/),
        [wrongId.id]: expect.stringMatching(/The id is wrong/),
      });
    });

    await passTime(15 * DAY);
    await workUntilState(stored.id, "expired");
    const owed = [stored, unsent, ownId].map(({ id }) => ({
      proofId: id,
      payer: holder.address,
      wei: config.verificationPrice,
    }));
    const { warnings, debts } = await review();
    expect(warnings).toEqual([]);
    expect(debts).toMatchObject({ totalWei: `${3n * BigInt(config.verificationPrice)}`, items: owed });
    expect(debts.items[1].cause).toMatch(/Top it up/);

    bundler.fault = first.fault = second.fault = undefined;
    for (const name of await readdir(uploads("accepted"))) await utimes(uploads("accepted", name), 0, 0);
    await pool().query(
      "UPDATE pgboss.job SET start_after = now() WHERE name IN ('sweep-uploads', 'delegate')",
    );
    await review();
    expect(await readdir(uploads("accepted"))).toContain(keptName(stored.id, stored.bytes));
    const posts = stored.posts();
    for (const { id } of [stored, unsent]) await payAgain(id);
    for (const { id } of [stored, unsent]) await workUntilState(id, "verified");
    expect(stored.posts() - posts, "only the unsent file").toBe(1);

    await markRepaid(debts.items[0].id, holder.address);
    await expect(markRepaid(debts.items[0].id, holder.address)).rejects.toThrow(/No such fee/);
    expect((await review()).debts.items).toMatchObject(owed.slice(1));
  });

  test("is owed the fee for a mismatch of the delegate's copy, and not of their own", async () => {
    const lie = (response) => response.end(Buffer.alloc(1_000));
    first.fault = second.fault = onPath("/raw/", lie);
    const [ours, own] = [await uploaded(), await paidFile()];
    await submit(own.id, await storeOnArweave(randomBytes(1_000)));
    for (const { id } of [ours, own]) await workUntilState(id, "failed");
    const owed = (await review()).debts.items.map(({ proofId }) => proofId);
    expect([owed.includes(ours.id), owed.includes(own.id)]).toEqual([true, false]);
  });
});
