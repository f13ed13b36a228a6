import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { bytesToHex, hexToBytes } from "viem";
import { describe, expect, test } from "vitest";
import { isSealstoneError } from "../../errors";
import { parseBitcoinHeader } from "../bitcoin-header";
import { provenTime } from "../finding";
import { topOfPath } from "../witness-path";
import { checkOts } from "./check";
import { readOts, readOtsStamp } from "./read";
import { attestationsOf, otsAlongPath } from "./stamp";
import { writeOts, writeOtsStamp } from "./write";

const seeded = { seed: 18, numRuns: 200 };
const hash = fc.uint8Array({ minLength: 32, maxLength: 32 }).map((bytes) => bytesToHex(bytes));
const attestation = fc.oneof(
  fc.record({ kind: fc.constant("bitcoin"), height: fc.nat() }),
  fc.record({ kind: fc.constant("pending"), url: fc.stringMatching(/^[a-z./:]{0,20}$/) }),
);
const operation = fc.oneof(
  fc.record({ name: fc.constantFrom("sha1", "sha256", "ripemd160", "keccak256", "reverse", "hexlify") }),
  fc.record({
    name: fc.constantFrom("append", "prepend"),
    argument: fc.uint8Array({ minLength: 1, maxLength: 200 }),
  }),
);
const { stamp } = fc.letrec((tie) => ({
  stamp: fc.record({
    attestations: fc.array(attestation, { minLength: 1, maxLength: 2 }),
    branches: fc.oneof(
      { maxDepth: 3 },
      fc.constant([]),
      fc.array(fc.record({ operation, next: tie("stamp") }), { maxLength: 2 }),
    ),
  }),
}));
const promise = { attestations: [{ kind: "pending", url: "http://127.0.0.1" }], branches: [] };

test("a stamp reads back as it was written", () => {
  fc.assert(
    fc.property(stamp, (given) => void expect(readOtsStamp(writeOtsStamp(given))).toEqual(given)),
    seeded,
  );
});

test("a path's proof leads from its hash to its top", async () => {
  const property = fc.asyncProperty(hash, fc.array(hash, { maxLength: 20 }), async (leaf, path) => {
    const file = readOts(writeOts(otsAlongPath(leaf, path, promise)));
    const [{ message }] = await attestationsOf(file.stamp, file.digest);
    expect(message).toEqual(hexToBytes(topOfPath(leaf, path)));
  });
  await fc.assert(property, { ...seeded, numRuns: 50 });
});

test("a damaged proof is refused in our words, or proves no time", async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(stamp, damage, fc.nat(3), async (given, changes, cut) => {
    const bytes = writeOtsStamp(given);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    const check = async () =>
      checkOts(readOtsStamp(bytes.subarray(0, bytes.length - cut)), new Uint8Array(32), { headers: [] });
    expect(
      await check().then(provenTime, (error) => (isSealstoneError(error, "InvalidInput") ? null : error)),
    ).toBeNull();
  });
  await fc.assert(property, { ...seeded, numRuns: 1_000 });
});

test("depth, steps and growth have limits", async () => {
  const end = [...writeOtsStamp(promise)];
  const deep = [...Array(200).fill(0x08), ...end];
  expect(() => readOtsStamp(new Uint8Array(1e6).fill(0x08))).toThrow("more than 256 steps in a row");
  expect(() =>
    readOtsStamp(
      Uint8Array.from(
        Array(30)
          .fill([0xff, ...deep])
          .flat(),
      ),
    ),
  ).toThrow("more than 5000 steps");
  const doubling = readOtsStamp(Uint8Array.of(...Array(200).fill(0xf3), ...end));
  await expect(attestationsOf(doubling, randomBytes(32))).rejects.toThrow("more than 4096 bytes");
});

describe.skipIf(!process.env.SEALSTONE_VECTORS)("the reference client's examples", () => {
  const read = (name) => readFileSync(`${process.env.SEALSTONE_VECTORS}/ots/${name}`);
  async function check(name, withHeader) {
    const { stamp, digest } = readOts(read(name));
    return checkOts(stamp, digest, {
      headers: withHeader ? [parseBitcoinHeader(`${read("block-358391.hex")}`)] : [],
    });
  }

  test.each([
    ["hello-world", true, "pass", "358391"],
    ["hello-world", false, "unknown", "358391"],
    ["bad-stamp", true, "fail", "358391"],
    ["two-calendars", true, "pending", "calendar"],
    ["unknown-notary", true, "unknown", "cannot check"],
    ["different-blockchains", true, "unknown", "455605"],
  ])("%s, with a header %s, gives %s", async (name, withHeader, result, words) => {
    const findings = await check(`${name}.txt.ots`, withHeader);
    expect(findings[0]).toMatchObject({ result, message: expect.stringContaining(words) });
    expect(provenTime(findings)).toBe(result === "pass" ? "2015-05-28T15:41:18Z" : null);
    expect(Buffer.from(writeOts(readOts(read(`${name}.txt.ots`))))).toEqual(read(`${name}.txt.ots`));
  });

  test("the broken ones, and a header with another time, are refused", async () => {
    await expect(check("bad-major-version.ots")).rejects.toThrow(/it has version \d+/);
    await expect(check("exceeds-max-msg-length.ots")).rejects.toThrow("more than 4096 bytes");
    const header = `${read("block-358391.hex")}`;
    expect(() => parseBitcoinHeader(`${header.slice(0, 142)}50${header.slice(144)}`)).toThrow(
      "proof of work",
    );
  });
});
