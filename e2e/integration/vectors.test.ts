import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { hashFile, verifyAuditLog, verifyBundle, verifyDelivery } from "sealstone/verify";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { anchorBytecode } from "@/lib/chain/generated/bytecode";
import { releasedBuilds } from "@/lib/chain/verifier/released-code";
import { run } from "@/lib/cli/run";
import { addAgentCommands } from "@/lib/cli/usage/agents";
import { addMessageCommands } from "@/lib/cli/usage/messages";
import { addProofCommands } from "@/lib/cli/usage/proofs";
import { BATCH_MARKS } from "@/lib/core/stamps/batch-path";
import { packageRoot } from "@/lib/local/files";
import { sealstone } from "../support/cli";
import { startRecordedNode, vectors } from "../vectors/published";

const node = await startRecordedNode();
const folder = mkdtempSync(path.join(tmpdir(), "sealstone-vectors-"));
afterEach(() => expect(node.unrecorded.splice(0)).toEqual([]));
afterAll(async () => {
  await node.stop();
  rmSync(folder, { recursive: true });
});
[addProofCommands, addAgentCommands, addMessageCommands].forEach((add) => add());

function saved(name, bytes) {
  writeFileSync(path.join(folder, name), bytes);
  return path.join(folder, name);
}
const flag = (name, values) => [values ?? []].flat().flatMap((value) => [`--${name}`, value]);

const formats = {
  bundles: {
    library: async ({ bytes, file, trust, issuer }, rpcUrl) =>
      verifyBundle({
        bundle: bytes,
        hash: file && (await hashFile(new Blob([file]))),
        trust,
        issuer,
        rpcUrl,
      }),
    words: ({ bytes, file, trust, issuer }) => [
      ...["verify", ...(file ? [saved("file", file)] : []), "--bundle", saved("evidence", bytes)],
      ...[...flag("trust", trust), ...flag("issuer", issuer)],
    ],
  },
  "audit-logs": {
    library: ({ evidence, head, account }, rpcUrl) =>
      verifyAuditLog({ lines: evidence, head, account, rpcUrl }),
    words: ({ bytes, head, account }) => [
      "audit",
      "verify",
      saved("evidence", bytes),
      ...flag("head", head),
      ...flag("account", account),
    ],
  },
  deliveries: {
    library: ({ evidence }, rpcUrl) => verifyDelivery(evidence, rpcUrl),
    words: ({ bytes }) => ["delivery", "verify", saved("evidence", bytes)],
  },
};
const all = Object.entries(formats).flatMap(([name, format]) =>
  vectors(name).map((vector) => ({ ...vector, format })),
);
const named = (name) => all.find((vector) => vector.name === name);
const wordsOf = (vector) => [...vector.format.words(vector), "--rpc", node.urlFor(vector)];
const statusOf = ({ verdict }) => ({ verified: 0, refused: 2, unknown: 3, pending: 3 })[verdict] ?? 1;
const outcomeOf = (error) => (error.code === "InvalidInput" ? { verdict: "refused" } : error);

/** The command's own code, without the cost of a process for each case. */
async function inProcess(words) {
  const [log, error] = ["log", "error"].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  try {
    await run(words);
    return { status: process.exitCode, stdout: log.mock.calls.join("\n") };
  } finally {
    process.exitCode = undefined;
    [log, error].forEach((spy) => spy.mockRestore());
  }
}

async function expectCommand(vector, command) {
  const { status, stdout } = await command([...wordsOf(vector), "--json"]);
  const printed = JSON.parse(stdout);
  expect(printed.error ? outcomeOf(printed.error) : printed).toMatchObject(vector.expected);
  expect(status).toBe(statusOf(vector.expected));
}

test("there are over 100 bundles, and most must fail", () => {
  const bundles = vectors("bundles");
  expect(bundles.filter(({ expected }) => expected.verdict !== "verified").length).toBeGreaterThan(
    Math.max(100, bundles.length / 2),
  );
});

test.each(all.map((vector) => [vector.name, vector]))("%s", async (_, vector) => {
  expect(await vector.format.library(vector, node.urlFor(vector)).catch(outcomeOf)).toMatchObject(
    vector.expected,
  );
  await expectCommand(vector, inProcess);
});

test.each([
  "record: three fields",
  "stamp: revoked",
  "spelling: a repeated key in the batch",
  "audit: no signature at all",
])("the built command agrees on %s", (name) => expectCommand(named(name), sealstone));

test("a bundle given as text is read as strictly as its file", async () => {
  for (const { evidence, expected } of all.filter(
    ({ name, evidence }) => evidence && name.startsWith("spelling"),
  ))
    expect(await verifyBundle({ bundle: evidence, rpcUrl: node.urlFor({}) }).catch(outcomeOf)).toMatchObject(
      expected,
    );
});

test("an expired record is no stamp, even to a caller who gives its hash or none", async () => {
  const bundle = JSON.parse(named("record: expired, and called a stamp with its record taken out").evidence);
  for (const hash of [bundle.hash, undefined])
    expect(await verifyBundle({ bundle, hash, rpcUrl: node.urlFor({}) })).toMatchObject({
      verdict: "mismatch",
      existedAt: null,
    });
});

test("the library and the command say what a bundle cannot know", async () => {
  const [marked, unmarked] = [named("record: three fields"), named("record: from a batch with no marks")];
  const caveatsOf = async (vector) => (await formats.bundles.library(vector, node.urlFor({}))).caveats;
  const ownProof = expect.stringContaining("cannot know its issuer's other stamps");
  expect(await caveatsOf(marked)).toEqual([ownProof]);
  expect(await caveatsOf(unmarked)).toEqual([ownProof, expect.stringContaining("does not mark records")]);
  expect((await inProcess(wordsOf(marked))).stdout).toEqual(ownProof);
});

test("code that the verifier does not know gets the advice to update", async () => {
  for (const name of ["token: code that no release has", "stamp: other code over made-up storage"])
    expect((await inProcess(wordsOf(named(name)))).stdout).toContain("Update Sealstone");
});

test("the page of formats gives the constants that the verifier uses, and counts the vectors", () => {
  const read = (name) => readFileSync(path.join(packageRoot(), "docs", name), "utf8");
  const page = read("formats.md").replace(/\s+/g, " ");
  for (const mark of Object.values(BATCH_MARKS)) expect(page).toContain(mark);
  for (const { maskedHash, immutables } of releasedBuilds.flatMap(({ registry, anchor }) => [
    registry,
    anchor,
  ])) {
    const offsets = immutables.map(({ start }) => start).sort((a, b) => a - b);
    expect(page).toContain(`\`${maskedHash}\`, with the offsets ${offsets.join(", ")}.`);
  }
  for (const name of Object.keys(formats))
    expect(page).toContain(`${name}.json) | ${vectors(name).length} |`);
  expect(JSON.parse(read("vectors/anchor-creation-code.json"))).toBe(anchorBytecode);
});
