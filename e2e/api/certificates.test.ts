import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { unzipSync } from "fflate";
import { parseDisclosure, Records, verifyBundle } from "sealstone";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { pdfAttachments } from "@/lib/core/bundles/pdf-attachments";
import { sealstone } from "../support/cli";
import { printedCode, printedLines } from "../support/printed";
import { newAccount } from "../support/session";

const { url, config } = inject("stack");
const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-certificates-"));
const run = (...args) => sealstone(args, { cwd, env: { SEALSTONE_URL: url } });
const grade = `grade-${randomUUID()}`;
const remark = Array.from({ length: 1_000 }, (_, at) => `word${at}`).join(" ");
const table = [
  ["किरण द्विवेदी", "理学士", grade, ""],
  ["../../محمد 𓀀", "BA", grade, "x".repeat(450)],
  ["Long Remark", "BA", grade, remark],
  ["Revoked Since", "BA", grade, ""],
  ["Forged Link", "BA", grade, ""],
];
const requests = [];
let school, sheet, result, files, index;
const pdfOf = (row) => files[index[row]["Certificate file"]];

beforeAll(async () => {
  school = await newAccount(url, ["records"]);
  const inputs = ["name", "degree", "grade", "remark"];
  const schema = {
    name: "डिप्लोमा Diploma",
    inputs,
    metadatum_definitions: { degree: { publication_flag: "public" } },
  };
  const { id } = await new Records(school.client).createSchema(schema);
  writeFileSync(path.join(cwd, "class.csv"), [inputs, ...table].join("\n"));
  const { stdout } = await sealstone(["records", "import", "class.csv", "--schema", id], {
    cwd,
    env: school.env,
  });
  sheet = parse(stdout, { bom: true, columns: true });
  await school.client.waitForProof(sheet[0]["Record id"], ({ status }) => status === "included", {
    intervalMs: 100,
  });
  await school.session("POST", "/account/revocations", { proofIds: [sheet[3]["Record id"]] });
  const fragment = sheet[4]["Disclosure link"].split("#")[1];
  const forged = Buffer.from(Buffer.from(fragment, "base64url").toString().replace('"BA"', '"PhD"'));
  writeFileSync(path.join(cwd, "sheet.csv"), stdout.replace(fragment, forged.toString("base64url")));

  const listener = createServer(async (request, response) => {
    const body = await buffer(request);
    requests.push(`${request.method} ${request.url} ${body}`);
    const init = { method: request.method, headers: { "content-type": "application/json" } };
    const answer = await fetch(url + request.url, { ...init, body: body.length > 0 ? body : undefined });
    response.writeHead(answer.status).end(Buffer.from(await answer.arrayBuffer()));
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  const through = `http://127.0.0.1:${listener.address().port}`;
  result = await run("records", "certificates", "sheet.csv", "--out", "all.zip", "--url", through);
  listener.close();
  files = unzipSync(readFileSync(path.join(cwd, "all.zip")));
  index = parse(Buffer.from(files["index.csv"]), { bom: true, columns: true });
});
afterAll(() => rmSync(cwd, { recursive: true }));

test("each row that stands gets a file, and the others a reason", () => {
  expect(Object.keys(files)).toEqual([
    "000001 किरण द्विवेदी.pdf",
    "000002 .. .. محمد 𓀀.pdf",
    "000003 Long Remark.pdf",
    "index.csv",
  ]);
  expect(index.map((row) => [row.degree, row["Certificate note"]])).toEqual([
    ["理学士", ""],
    ["BA", "No font has U+13000."],
    ["BA", "The values are too long for the QR code."],
    ["", "The record is revoked."],
    ["", "Its disclosure link does not hold the record's values."],
  ]);
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("No certificate was made for 2 rows"),
  });
});

test("the site hears ids and scripts, and no value", () => {
  expect(requests).toEqual([
    `POST /api/v1/records/heads ${JSON.stringify({ ids: sheet.map((row) => row["Record id"]) })}`,
    expect.stringMatching(/^GET \/api\/v1\/schemas\/\w+ $/),
    expect.stringMatching(/^GET \/api\/v1\/issuers\/0x\w{40} $/),
    ...["text", "heading", "devanagari", "sc", "arabic"].map((family) => `GET /api/v1/fonts/${family} `),
  ]);
});

test("the attachment and the QR code each prove the printed values against the chain", async () => {
  const [attached, ...others] = await pdfAttachments(pdfOf(0));
  const disclosure = parseDisclosure(Buffer.from(attached).toString());
  const bundle = await new Records(school.client).disclose(disclosure, ["name", "degree", "grade"]);
  const onChain = { rpcUrl: config.rpcUrl, trust: [config.contracts.anchor] };
  expect((await verifyBundle({ bundle, ...onChain })).verdict).toBe("verified");
  expect(parseDisclosure(await printedCode(pdfOf(0)))).toEqual({ id: disclosure.id, record: bundle.record });

  const [lines] = await printedLines(pdfOf(0));
  expect(lines).toEqual(expect.arrayContaining(["डिप्लोमा Diploma", "किरण द्विवेदी", "理学士", grade]));
  expect(others).toEqual([]);
  const everything = `${lines}${Buffer.from(attached)}${Buffer.from(pdfOf(0))}${Buffer.from(files["index.csv"])}`;
  expect(everything).not.toContain(sheet[0]["Record secret"]);
});

test("longer values get a shorter link, and then the record's own, on more pages", async () => {
  expect(await printedCode(pdfOf(1))).toBe(sheet[1]["Disclosure link"]);
  expect((await printedLines(pdfOf(1))).flat().join(" ")).toContain("printed as its Unicode number");
  expect(await printedCode(pdfOf(2))).toBe(sheet[2]["Record link"]);
  const pages = await printedLines(pdfOf(2));
  expect(pages.length).toBeGreaterThan(1);
  expect(
    pages
      .flat()
      .filter((line) => /^word\d/.test(line))
      .join(" "),
  ).toBe(remark);
  expect(pages.flat().join(" ")).toContain("too long for a code");
});

test("the command says how to check such a certificate, and gives no verdict", async () => {
  writeFileSync(path.join(cwd, "one.pdf"), pdfOf(0));
  for (const args of [["verify"], ["verify", "--bundle"], ["info"]])
    expect(await run(...args, "one.pdf")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("/disclosure"),
    });
});

test("a wrong file leaves nothing behind, and no file is overwritten", async () => {
  const before = readdirSync(cwd);
  const refusal = async (...args) => (await run("records", "certificates", ...args)).stderr;
  expect(await refusal("class.csv", "--out", "none.zip")).toContain("no disclosure links");
  expect(await refusal("sheet.csv", "--out", "sheet.csv")).toContain("exists already");
  expect(readdirSync(cwd)).toEqual(before);
});

test("the site's own certificate prints any script", async () => {
  const lines = (await printedLines(await school.client.getCertificate(sheet[0]["Record id"]))).flat();
  expect(lines).toEqual(expect.arrayContaining(["डिप्लोमा Diploma", "degree: 理学士"]));
});
