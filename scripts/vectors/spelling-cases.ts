import { deflateSync } from "node:zlib";
import { hashOf, type StampBundle } from "./batches";
import { cast } from "./chain";
import { forged, proved } from "./common-cases";
import { type Expected, REFUSED, respelled, type Vector } from "./vector";

/** As little of a PDF as a verifier reads. */
function pdf(attachments: (string | Buffer)[], type = "/EmbeddedFile"): Buffer {
  const objects = attachments.flatMap((data, at) => [
    `\n${at + 1} 0 obj\n<< /Type ${type} /Filter /FlateDecode >>\nstream\n`,
    deflateSync(data, { level: 0 }),
    "\nendstream\nendobj",
  ]);
  return Buffer.concat(["%PDF-1.7", ...objects, "\n%%EOF\n"].map((part) => Buffer.from(part)));
}

/** The same stamp, written in other ways. */
export function spellingCases(stamp: StampBundle, file: string): Vector[] {
  const text = JSON.stringify(stamp);
  const changed = (change: object): string => JSON.stringify({ ...stamp, ...change });
  const withFirst = (member: string): string => respelled(text, "{", `{${member},`);
  const block = (spelled: string): string =>
    respelled(text, `"blockNumber":${stamp.blockNumber}`, `"blockNumber":${spelled}`);
  const utf16 = (value: string): Buffer => Buffer.from(`\ufeff${value}`, "utf16le");
  const otherHash = hashOf("another");
  const second = changed({ hash: otherHash });
  const inZone = new Date(Date.parse(stamp.existedAt) + 7_200_000).toISOString().replace(".000Z", "+02:00");

  const same = {
    "a byte-order mark and Windows line ends": `\ufeff${JSON.stringify(stamp, null, 1).replaceAll("\n", "\r\n")}`,
    "UTF-16": utf16(text),
    "big-endian UTF-16 with no mark": Buffer.from(text, "utf16le").swap16(),
    "a hash in capitals, with no 0x and with spaces": changed({
      hash: ` ${stamp.hash.slice(2).toUpperCase()} `,
    }),
    "an address in lower case": changed({ contract: stamp.contract.toLowerCase() }),
    "a time in another zone": changed({ existedAt: inZone }),
    "a whole number with a fraction and an exponent": block(`${stamp.blockNumber}0.0e-1`),
    "a key with an escape": respelled(text, '"hash"', '"h\\u0061sh"'),
    "unknown fields, and an endpoint of its own": changed({
      rpcUrl: "https://node.invalid",
      later: { hash: otherHash },
    }),
    "attached to a PDF, beside another file": pdf(["notes", text]),
    "attached to a PDF twice": pdf([text, text]),
  };
  const refused = {
    "a repeated key, the false value first": withFirst(`"hash":"${otherHash}"`),
    "a repeated key, the false value last": `${text.slice(0, -1)},"existedAt":"2001-01-01T00:00:00Z"}`,
    "a repeated key with the same value": withFirst('"version":1'),
    "a repeated key behind an escape": withFirst(`"h\\u0061sh":"${otherHash}"`),
    "a repeated key in the batch": respelled(text, '"batch":{', `"batch":{"issuer":"${cast.shop.address}",`),
    "a repeated key in an unknown field": withFirst('"later":[{"a":1,"a":2}]'),
    "a repeated key in UTF-16": utf16(withFirst(`"hash":"${otherHash}"`)),
    "the key __proto__": withFirst('"__proto__":{"kind":"record"}'),
    "the key __proto__ twice": withFirst('"__proto__":1,"__proto__":2'),
    "a block number that rounds to the true one": block(`${stamp.blockNumber}.00000000000000000001`),
    "a number out of range in an unknown field": withFirst('"later":1e400'),
    "a block number as a string": block(`"${stamp.blockNumber}"`),
    "a block number with a fraction": block(`${stamp.blockNumber}.5`),
    "a negative block number": block("-1"),
    "a later version": changed({ version: 2 }),
    "the version as a string": changed({ version: "1" }),
    "another format": changed({ format: "sealstone-audit" }),
    "a kind in capitals": changed({ kind: "STAMP" }),
    "a token's id besides": changed({ tokenId: "1" }),
    "a record that is null besides": changed({ record: null }),
    "a hash of 63 digits": changed({ hash: stamp.hash.slice(0, -1) }),
    "a time with no zone": changed({ existedAt: stamp.existedAt.slice(0, -1) }),
    "a day that does not exist": changed({ existedAt: "2026-02-30T12:00:00Z" }),
    "two bundles in one file": `${text}\n${second}`,
    "a list of one bundle": `[${text}]`,
    "a comment": `/* true */${text}`,
    "cut short": text.slice(0, -9),
    "bytes that are not UTF-8": Buffer.from(withFirst('"later":"\xff"'), "latin1"),
    "nested 257 levels deep": withFirst(`"later":${"[".repeat(256)}${"]".repeat(256)}`),
    "a PDF with no bundle": pdf(["notes"]),
    "a PDF whose bundle repeats a key": pdf([withFirst(`"hash":"${otherHash}"`)]),
    "a PDF whose bundle is not UTF-8": pdf([Buffer.from(withFirst('"later":"\xff"'), "latin1")]),
    "a PDF with two bundles": pdf([text, second]),
    "a PDF with a second bundle behind an escape": pdf([
      text,
      respelled(second, "sealstone-", "sealstone\\u002d"),
    ]),
    "a PDF with a second bundle in UTF-16": pdf([text, utf16(second)]),
    "a PDF with a second bundle under an escaped name": Buffer.concat([
      pdf([text]),
      pdf([second], "/#45mbeddedFile"),
    ]),
    "a PDF with a second bundle as its 17th attachment": pdf([text, ...Array(15).fill("notes"), second]),
  };
  const all = (spellings: Record<string, string | Buffer>, expected: Expected): Vector[] =>
    Object.entries(spellings).map(([name, evidence]) => ({
      name: `spelling: ${name}`,
      evidence,
      file,
      expected,
    }));
  return [
    ...all(same, proved(stamp)),
    ...all(refused, REFUSED),
    ...all(
      { "a PDF whose bundle is backdated": pdf([changed({ existedAt: "2001-01-01T00:00:00Z" })]) },
      forged(),
    ),
  ];
}
