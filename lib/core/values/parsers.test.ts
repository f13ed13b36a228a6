import fc from "fast-check";
import { expect, test } from "vitest";
import { isSealstoneError } from "../errors";
import { parseArweaveId } from "../publication/arweave-id";
import { parseAddress } from "./address";
import { parseHash } from "./hash";
import { byteLength, titleFromName } from "./limits";
import { parseProofReference } from "./proof-reference";

fc.configureGlobal({ seed: 2026 });

const bytes32 = fc.uint8Array({ minLength: 32, maxLength: 32 }).map((bytes) => Buffer.from(bytes));
const space = fc.constantFrom("", " ", "\t", "\r\n", "\u00a0", "\ufeff");

test("every spelling of a hash gives the same one", () => {
  const spelling = fc.tuple(bytes32, fc.constantFrom("", "0x", "0X"), fc.boolean(), space, space);
  fc.assert(
    fc.property(spelling, ([bytes, prefix, upper, before, after]) => {
      const digits = bytes.toString("hex");
      const input = before + prefix + (upper ? digits.toUpperCase() : digits) + after;
      expect(parseHash(input)).toBe(`0x${digits}`);
      expect(parseProofReference(input)).toEqual({ kind: "hash", hash: `0x${digits}` });
    }),
  );
});

test("an address comes back with the checksum of EIP-55", () => {
  const address = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  expect([address.toUpperCase(), ` ${address.toLowerCase()} `].map(parseAddress)).toEqual([address, address]);
});

test("an Arweave id is found in every kind of link", () => {
  const links = [
    "ID",
    "ar://ID",
    "https://arweave.net/ID",
    "arweave.net/ID/",
    "http://127.0.0.1:1984/raw/ID?x=1#y",
  ];
  fc.assert(
    fc.property(bytes32, fc.constantFrom(...links), space, (bytes, link, around) => {
      const id = bytes.toString("base64url");
      expect(parseArweaveId(around + link.replace("ID", id) + around)).toBe(id);
    }),
  );
});

test("an id with stray bits, or a path inside a manifest, is refused", () => {
  expect(() => parseArweaveId(`${"A".repeat(42)}B`)).toThrow("holds no Arweave id");
  expect(() => parseArweaveId(`ar://${"A".repeat(43)}/contract.pdf`)).toThrow("inside an Arweave folder");
});

test.each([
  ["17", { kind: "id", id: "17" }],
  ["#17", { kind: "id", id: "17" }],
  ["/proof/17", { kind: "id", id: "17" }],
  ["HTTPS://Seal.Example:8443/proof/17/manage?x#y", { kind: "id", id: "17", host: "seal.example:8443" }],
  [`${"ab".repeat(32)}  contract.pdf`, { kind: "hash", hash: `0x${"ab".repeat(32)}` }],
  [`sha256:${"ab".repeat(32)}`, { kind: "hash", hash: `0x${"ab".repeat(32)}` }],
])("%s is a reference", (input, reference) => {
  expect(parseProofReference(input)).toEqual(reference);
});

test("any other input gets a short message of ours", () => {
  const parser = fc.constantFrom(parseHash, parseAddress, parseArweaveId, parseProofReference);
  fc.assert(
    fc.property(parser, fc.string({ unit: "binary", maxLength: 2000, size: "max" }), (parse, text) => {
      expect(() => parse(`!${text}!`)).toThrow(
        expect.toSatisfy((error) => isSealstoneError(error, "InvalidInput") && error.message.length < 700),
      );
    }),
  );
});

test.each(["👩‍👩‍👧", "🇩🇪", "👍🏽", "❤️"])("a title keeps %s whole, or not at all", (emoji) => {
  for (let room = 0; room <= byteLength(emoji); room++) {
    const start = "a".repeat(256 - room);
    expect(titleFromName(`${start}${emoji}.txt`)).toBe(room < byteLength(emoji) ? start : start + emoji);
  }
});

test("a long file name is cut between characters", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 200, size: "max" }), (name) => {
      const title = titleFromName(name);
      expect(name.startsWith(title) && title.isWellFormed()).toBe(true);
      expect(byteLength(title)).toBeLessThanOrEqual(256);
      expect(byteLength(title)).toBeGreaterThanOrEqual(Math.min(byteLength(name), 200));
    }),
  );
});
