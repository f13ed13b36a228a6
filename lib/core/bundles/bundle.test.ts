import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isSealstoneError } from "../errors";
import { readBundle } from "./bundle";

// Format version 1, as released. It must read the same in every later release.
const bundle = {
  format: "sealstone-proof",
  version: 1,
  kind: "stamp",
  hash: `0x${"ab".repeat(32)}`,
  existedAt: "2026-12-21T09:30:00Z",
  chainId: 31337,
  contract: "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed",
  transactionHash: `0x${"cd".repeat(32)}`,
  blockNumber: 12,
  batch: {
    root: `0x${"ef".repeat(32)}`,
    issuer: `0x${"0".repeat(40)}`,
    nullifier: `0x${"12".repeat(32)}`,
    path: [],
  },
};
const text = JSON.stringify(bundle, null, 2);
const json = (changes) => Buffer.from(JSON.stringify({ ...bundle, ...changes }));

function pdf(...attachments) {
  const objects = attachments.flatMap((data) => [
    "\n1 0 obj\n<< /Type /EmbeddedFile /Filter /FlateDecode >>\nstream\r\n",
    deflateSync(data),
    "\r\nendstream",
  ]);
  return Buffer.concat(["%PDF-1.7", ...objects].map((part) => Buffer.from(part)));
}

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(text, "utf16le")],
  ["other letter case", json({ hash: bundle.hash.toUpperCase(), contract: bundle.contract.toLowerCase() })],
  ["an endpoint of its own", json({ rpcUrl: "https://evil.example" })],
  ["a fence around it", Buffer.from(`Here it is:\n\`\`\`json\n${text}\n\`\`\`\nRegards`)],
  ["a reply's quoting", Buffer.from(`Ann wrote:\r\n${text.replace(/^/gm, "> > ")}\r\n-- \r\nBob`)],
  ["no-break spaces", Buffer.from(text.replaceAll("  ", "\u00a0\u00a0"))],
  ["a PDF around it", pdf("another attachment", text)],
])("a bundle with %s reads the same", async (_, bytes) => {
  expect(await readBundle(bytes)).toEqual(bundle);
});

test.each(
  [
    ["format version 2", json({ version: 2, kind: "new" })],
    ['"batch.path" is damaged', json({ batch: { ...bundle.batch, path: Array(33).fill(bundle.hash) } })],
    ['"hash" is damaged', json({ hash: "0x12" })],
    ["not a bundle", Buffer.from("null")],
    ["holds more than one bundle", Buffer.from(`${text}\nor\n${json({ blockNumber: 13 })}`)],
    ["outside its braces", Buffer.from(`${text}, "hash": "0x${"00".repeat(32)}"`)],
    ["has braces too", Buffer.from(`${text}\n{"hash": "0x${"00".repeat(32)}"}`)],
    ["curly", Buffer.from(text.replace(/"(.*?)"/g, "“$1”"))],
    ["long line was broken", Buffer.from(text.replace("abab", "ab\nab"))],
    ["source of an email", Buffer.from(text.replace("abab", "ab=\r\nab"))],
    ["end is missing", Buffer.from(text.slice(0, 200))],
    ["before its beginning", Buffer.from(`x%PDF-1.7\n${text}`)],
    ["is encrypted", Buffer.from(`${pdf()}\ntrailer\n<< /Encrypt 9 0 R >>`)],
    ["no bundle attached", pdf()],
    ["no bundle attached", pdf(Buffer.concat([Buffer.from(text), Buffer.alloc(2 ** 25, " ")]))],
    ["more than one bundle", pdf(text, json({ blockNumber: 13 }))],
    ["at most 16 MiB", Buffer.alloc(2 ** 24 + 1)],
  ].map(([message, bytes]) => ({ message, bytes })),
)("the message says: $message", async ({ message, bytes }) => {
  await expect(readBundle(bytes)).rejects.toThrow(message);
});

test("a damaged file either reads or gets a message of ours", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(Buffer.from(text), pdf(text)),
      fc.nat(),
      fc.nat(255),
      async (whole, at, byte) => {
        const damaged = Buffer.from(whole).fill(byte, at % whole.length, (at % whole.length) + 1);
        expect(await readBundle(damaged).then(() => true, isSealstoneError)).toBe(true);
      },
    ),
    { seed: 2026, numRuns: 300 },
  );
});
