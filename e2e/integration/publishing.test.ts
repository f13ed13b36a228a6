import { randomBytes } from "node:crypto";
import { appendFile, readdir, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as uploadRoute from "@/app/api/v1/uploads/[id]/route";
import * as workerRoute from "@/app/api/v1/worker/run/route";
import { troubledJobs } from "@/lib/server/admin/jobs";
import { enqueue } from "@/lib/server/platform/jobs/queue";
import { getProof } from "@/lib/server/proofs/get-proof";
import { actor } from "../support/actor";
import { onPath } from "../support/faulty-gateway";
import {
  asked,
  begin,
  bundler,
  call,
  config,
  create,
  DAY,
  first,
  head,
  holder,
  keptName,
  LIMIT,
  mineAt,
  paidFile,
  patch,
  payAgain,
  router,
  second,
  storeOnArweave,
  submission,
  submit,
  tus,
  upload,
  uploads,
  verificationOf,
  workUntil,
  workUntilState,
} from "../support/publishing-rig";

async function expectProblem(response, status, code, detail) {
  expect(response.headers.get("content-type")).toBe("application/problem+json");
  expect(await response.json()).toMatchObject({ status, code, detail: expect.stringMatching(detail) });
  expect(response.status).toBe(status);
}

describe("the delegate", () => {
  test("takes a file the whole way when only the worker route runs jobs", async () => {
    const { id, bytes } = await paidFile(Buffer.from("%PDF-1.7\nA contract.\n%%EOF\n"));
    expect((await upload(id, bytes)).status).toBe(204);
    expect((await call(workerRoute, "POST", "/api/v1/worker/run")).status).toBe(401);
    expect((await getProof(id)).publication.state).toBe("paid");

    const publication = await workUntilState(id, "verified");
    expect(publication.mimeType).toBe("application/pdf");
    const stored = await fetch(publication.url);
    expect(stored.headers.get("content-type")).toBe("application/pdf");
    expect(Buffer.from(await stored.arrayBuffer())).toEqual(bytes);
    await workUntil(async () =>
      expect(await readdir(uploads("accepted"))).not.toContain(keptName(id, bytes)),
    );
    await expectProblem(await create(id, bytes.length), 403, "Forbidden", /already published/);
  });

  test("publishes an empty file", async () => {
    const { id } = await paidFile(Buffer.alloc(0));
    expect((await create(id, 0)).status).toBe(201);
    await workUntilState(id, "verified");
  });

  test("stores one file once for two tokens", async () => {
    const { id, bytes } = await paidFile();
    await upload(id, bytes);
    const { arweaveId } = await workUntilState(id, "verified");
    const copy = await paidFile(bytes);
    await upload(copy.id, bytes);
    expect(await workUntilState(copy.id, "verified")).toMatchObject({ arweaveId });
  });

  test("submits nothing while the bundler refuses, and goes on once it accepts", async () => {
    const { id, bytes } = await paidFile();
    bundler.fault = onPath("/tx/ethereum", (response) => response.writeHead(402).end());
    const before = asked(bundler, "/tx/ethereum");
    await upload(id, bytes);
    await workUntil(() => expect(asked(bundler, "/tx/ethereum")).toBeGreaterThan(before));
    expect((await verificationOf(id)).round).toBe(0);
    bundler.fault = undefined;
    await workUntilState(id, "verified");
  });

  test.each([
    ["its balance is below the price", "/balance/", 200, { winc: "5" }, /asks \d+ winc.* has 5\. Top it up/],
    ["the bundler has never seen it", "/balance/", 404, "User Not Found", /has 0\. Top it up/],
    ["the price is above the cap", "/price/", 200, { winc: `${10 ** 10 + 1}` }, /more than MAX_UPLOAD_WINC/],
  ])("sends no byte while %s, and says why", async (_, route, status, body, reason) => {
    const { id, bytes } = await paidFile();
    bundler.fault = onPath(route, (response) => response.writeHead(status).end(JSON.stringify(body)));
    const before = asked(bundler, "/tx/ethereum");
    await upload(id, bytes);
    await workUntil(async () => expect(JSON.stringify(await troubledJobs(10))).toMatch(reason));
    expect(asked(bundler, "/tx/ethereum")).toBe(before);
    bundler.fault = undefined;
    await workUntilState(id, "verified");
  });

  test("follows two tokens whose numbers a reorg has swapped", async () => {
    const snapshot = await holder.client.snapshot();
    const [one, two] = [await paidFile(), await paidFile()];
    for (const { id, bytes } of [one, two]) await upload(id, bytes);
    await holder.client.revert({ id: snapshot });
    const swapped = [await paidFile(two.bytes), await paidFile(one.bytes)];
    expect(swapped.map(({ id }) => id)).toEqual([one.id, two.id]);
    for (const { id } of swapped) await workUntilState(id, "verified");
  });

  test("publishes a file that was stored under the token's number alone", async () => {
    const { id, bytes } = await paidFile();
    await writeFile(uploads("accepted", id), bytes);
    await enqueue({ name: "delegate" }, [{ tokenId: id }]);
    await workUntilState(id, "verified");
  });

  test("does not publish a kept file that has changed on disk", async () => {
    const { id, bytes } = await paidFile();
    await upload(id, bytes);
    await writeFile(uploads("accepted", keptName(id, bytes)), "something else");
    await workUntil(async () =>
      expect(await readdir(uploads("accepted"))).not.toContain(keptName(id, bytes)),
    );
    expect((await verificationOf(id)).round).toBe(0);
  });
});

describe("an upload", () => {
  test("resumes where it stopped, and still answers once it is accepted", async () => {
    const { id, bytes } = await paidFile();
    const location = await begin(id, bytes.length);
    await patch(location, bytes.subarray(0, 400));
    expect((await head(location)).headers.get("upload-offset")).toBe("400");
    await expectProblem(await patch(location, bytes), 409, "Conflict", /Upload-Offset/);
    expect((await patch(location, bytes.subarray(400), 400)).status).toBe(204);
    await workUntilState(id, "verified");
    expect((await head(location)).headers.get("upload-offset")).toBe("1000");
  });

  test("goes on by POST with X-HTTP-Method-Override, as Java's client sends it", async () => {
    const { id, bytes } = await paidFile();
    const location = await begin(id, bytes.length);
    const as = (method, headers = {}, body?) =>
      call(uploadRoute, "POST", location, { ...tus, "x-http-method-override": method, ...headers }, body);
    const at = (offset) => ({
      "upload-offset": `${offset}`,
      "content-type": "application/offset+octet-stream",
    });
    expect((await as("PATCH", at(0), bytes.subarray(0, 400))).status).toBe(204);
    expect((await as("HEAD")).headers.get("upload-offset")).toBe("400");
    await expectProblem(await as("GET"), 400, "InvalidInput", /X-HTTP-Method-Override/);
    expect((await as("PATCH", at(400), bytes.subarray(400))).status).toBe(204);
    expect(await readdir(uploads("accepted"))).toContain(keptName(id, bytes));
  });

  test("that was cut off after its last byte is judged when the client asks", async () => {
    const { id, bytes } = await paidFile();
    const location = await begin(id, bytes.length);
    await appendFile(uploads("incoming", path.basename(location)), bytes);
    expect((await head(location)).status).toBe(200);
    await workUntilState(id, "verified");
  });

  test("of the wrong bytes is refused and dropped, and does not disturb the holder's", async () => {
    const { id, bytes } = await paidFile();
    const own = await begin(id, bytes.length);
    await patch(own, bytes.subarray(0, 500));
    const wrong = await begin(id, bytes.length);
    await expectProblem(await patch(wrong, randomBytes(1_000)), 422, "HashMismatch", /not the file of proof/);
    expect((await head(wrong)).status).toBe(404);
    expect((await patch(own, bytes.subarray(500), 500)).status).toBe(204);
  });

  test("is refused at once when it can never be accepted", async () => {
    const { id } = await paidFile();
    await expectProblem(await create(id, LIMIT + 1), 413, "TooLarge", /up to 1(\.0)? MiB/);
    await expectProblem(await create("999999", 1), 404, "ProofNotFound", /no proof 999999/);
    await expectProblem(await create("st_1", 1), 400, "InvalidInput", /proofId/);
    await expectProblem(await create(id, "many"), 400, "InvalidInput", /upload-length/);
    await expectProblem(await create((await holder.mint()).id, 9), 403, "Forbidden", /not paid/);
    await expectProblem(await patch(await begin(id, 5), Buffer.alloc(6)), 413, "TooLarge", /size/);
  });

  test("is refused once a transfer has cleared the delegate, even half way", async () => {
    const { id, bytes } = await paidFile();
    const location = await begin(id, bytes.length);
    await holder.registry("transferFrom", [holder.address, actor(config, 3).address, BigInt(id)]);
    await expectProblem(await patch(location, bytes), 403, "Forbidden", /not the delegate/);
  });

  test("left unfinished many times over fills only the budget, and spares other tokens", async () => {
    const [crowded, other] = [await paidFile(), await paidFile()];
    const location = await begin(other.id, 1_000);
    await patch(location, other.bytes.subarray(0, 500));
    for (let n = 0; n < 40; n++) await patch(await begin(crowded.id, LIMIT), Buffer.alloc(LIMIT - 1));

    const files = await Promise.all(
      (await readdir(uploads("incoming"))).map((n) => stat(uploads("incoming", n))),
    );
    expect(files.reduce((total, { size }) => total + size, 0)).toBeLessThan(18 * LIMIT);
    expect((await patch(location, other.bytes.subarray(500), 500)).status).toBe(204);
    expect((await upload(crowded.id, crowded.bytes)).status).toBe(204);
  });
});

describe("the oracle", () => {
  test("fails a wrong Arweave id, and verifies the next round", async () => {
    const { id, bytes } = await paidFile();
    await submit(id, await storeOnArweave(randomBytes(10)));
    await workUntilState(id, "failed");
    await payAgain(id);
    await submit(id, await storeOnArweave(bytes));
    await workUntilState(id, "verified");
    expect((await verificationOf(id)).round).toBe(2);
  });

  test("hashes data with a Content-Encoding tag as it is stored", async () => {
    const plain = Buffer.alloc(1_000, "a");
    const [packed, unpacked] = [await paidFile(gzipSync(plain)), await paidFile(plain)];
    const arweaveId = await storeOnArweave(packed.bytes, [{ name: "Content-Encoding", value: "gzip" }]);
    for (const { id } of [packed, unpacked]) await submit(id, arweaveId);
    await workUntilState(packed.id, "verified");
    await workUntilState(unpacked.id, "failed");
  });

  test("waits while confirmed data is 404, until a second gateway has it", async () => {
    const { id, bytes } = await paidFile();
    const arweaveId = await storeOnArweave(bytes);
    first.fault = second.fault = onPath("/raw/", (response) => response.writeHead(404).end());
    await submit(id, arweaveId);
    await workUntil(() => expect(asked(second, `/raw/${arweaveId}`)).toBeGreaterThan(0));
    await workUntilState(id, "pending");
    second.fault = undefined;
    await workUntilState(id, "verified");
  });
});

// These move the chain's clock, so they come last.
describe("the window", () => {
  test("takes an id in its last second", async () => {
    const { id, bytes } = await paidFile();
    const arweaveId = await storeOnArweave(bytes);
    const { deadline } = await verificationOf(id);
    await holder.client.setAutomine(false);
    await holder.client.writeContract({
      ...router(),
      functionName: "verifyHashFileUrl",
      args: submission(id, arweaveId),
    });
    await mineAt(deadline);
    await holder.client.setAutomine(true);
    expect((await verificationOf(id)).deadline).toBe(deadline + BigInt(14 * DAY));
    await workUntilState(id, "verified");
  });

  test("admits an upload up to and including the deadline's second", async () => {
    const { id } = await paidFile();
    const { deadline } = await verificationOf(id);
    await holder.client.setAutomine(false);
    await mineAt(deadline);
    const inTime = await create(id, 1_000);
    await mineAt(deadline + 1n);
    const late = await create(id, 1_000);
    await holder.client.setAutomine(true);
    expect(inTime.status).toBe(201);
    await expectProblem(late, 403, "Forbidden", /closed on \d+ \w+ \d{4}/);
  });

  test("ends for an id that never appears, and reopens when paid on day 15", async () => {
    const { id, bytes } = await paidFile();
    await submit(id, randomBytes(32).toString("base64url"));
    const before = asked(first, "/graphql");
    await workUntil(() => expect(asked(first, "/graphql")).toBeGreaterThan(before + 1));
    await workUntilState(id, "pending");

    await mineAt((await holder.client.getBlock()).timestamp + BigInt(15 * DAY));
    await workUntilState(id, "expired");
    await payAgain(id);
    await upload(id, bytes);
    await workUntilState(id, "verified");
    expect((await getProof(id)).fees.map(({ kind }) => kind)).toEqual([
      "mint",
      "verification",
      "verification",
    ]);
  });
});
