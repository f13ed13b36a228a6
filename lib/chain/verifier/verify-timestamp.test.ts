import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  archiveTimestamp,
  CA,
  chainsOf,
  container,
  der,
  evidenceRecord,
  hashOf,
  openWorkshop,
  STAMPING,
} from "@/e2e/support/made-timestamps";
import { isSealstoneError } from "@/lib/core/errors";
import { writeOts, writeOtsStamp } from "@/lib/core/witnesses/ots/write";
import { hashesInTimestamp } from "@/lib/core/witnesses/recognise";
import { BUILT_IN_ROOTS } from "@/lib/core/witnesses/rfc3161/roots";
import { verifyTimestamp } from "./verify-timestamp";

const file = Buffer.from("The file.\n");
const [digest, other] = [hashOf("sha256", file), hashOf("sha256", "Another file.")];
const parentOf = (...hashes) => hashOf("sha256", ...hashes.sort(Buffer.compare));

let shop, root, signer, token;
beforeAll(() => {
  shop = openWorkshop();
  root = shop.certificate("Root", CA);
  signer = shop.certificate("Clock", STAMPING, shop.certificate("Middle", CA, root));
  token = shop.token(signer, digest);
});
afterAll(() => shop.close());

const verify = (evidence, more = {}) => verifyTimestamp({ evidence, file, authorities: [root.pem], ...more });
const resultsOf = ({ witnesses }) => witnesses.map(({ result }) => result);

async function expectNo(evidence, verdict, words, more = {}) {
  const result = await verify(evidence, more);
  expect(result).toMatchObject({ verdict, existedAt: null });
  expect(result.checks.map(({ message }) => message).join()).toContain(words);
}

describe("a token", () => {
  test("counts bare, in a response, as BER, by its key's id and with other hashes", async () => {
    const { checks } = await verify(token.bytes);
    expect(checks.map(({ name, result }) => `${name} ${result}`).join()).toBe(
      "content pass,chain pass,status skipped,issuer skipped,publication skipped",
    );
    for (const { bytes, time } of [
      token,
      { ...token, bytes: der(0x30, der(0x30, der(2, Buffer.of(0))), token.bytes) },
      shop.token(signer, digest, { flags: "-cades -stream" }),
      shop.token(signer, digest, { flags: "-cades -keyid -md sha384" }),
      ...["sha512", "sha3-256"].map((algorithm) =>
        shop.token(signer, hashOf(algorithm, file), { algorithm }),
      ),
    ]) {
      expect(await verify(bytes)).toMatchObject({ verdict: "verified", existedAt: time });
      expect(await hashesInTimestamp(new Blob([bytes]))).toBeDefined();
    }
  });

  test("needs a trusted root, and a root of the same name is not it", async () => {
    await expectNo(token.bytes, "unknown", "names Clock", { authorities: [] });
    await expectNo(token.bytes, "unknown", "not a trusted root", {
      authorities: [shop.certificate("Root", CA).pem],
    });
  });

  test("needs every certificate to be fit for it, at its own time", async () => {
    const under = (issuer, extensions = STAMPING, options = {}) =>
      shop.token(shop.certificate("Clock", extensions, issuer, options), digest);
    const middle = (extensions, issuer = root) => shop.certificate("Middle", extensions, issuer);
    for (const [{ bytes }, words] of [
      [shop.token(signer, digest, { hours: -1 }), "not valid at that time"],
      [shop.token(signer, digest, { hours: 49 }), "not valid at that time"],
      [under(root, "extendedKeyUsage=serverAuth"), "not for time-stamping"],
      [under(root, "keyUsage=digitalSignature"), "not for time-stamping"],
      [under(root, `${STAMPING},serverAuth`), "time-stamping alone"],
      [under(root, `${STAMPING}\n1.2.3=critical,ASN1:NULL`), "restriction, 1.2.3"],
      [under(signer), "may not issue"],
      [under(middle("basicConstraints=CA:TRUE\nkeyUsage=digitalSignature")), "may not issue"],
      [under(middle(`${CA}\nextendedKeyUsage=serverAuth`)), "may not issue certificates for time-stamping"],
      [under(middle(CA, shop.certificate("Top", "basicConstraints=CA:TRUE,pathlen:0", root))), "this length"],
      [under(root, STAMPING, { digest: "sha1" }), "is weak"],
      [under(root, STAMPING, { key: "rsa:1024" }), "too weak"],
      [shop.token(signer, digest, { flags: "-cades -md sha1" }), "SHA1"],
      [shop.token(signer, hashOf("sha1", file), { algorithm: "sha1" }), "SHA1"],
      [shop.token(signer, digest, { flags: "-cades -nocerts" }), "does not carry"],
    ])
      await expectNo(bytes, "unknown", words);
  });

  test("is false for another file, with another time, or without its attributes", async () => {
    await expectNo(token.bytes, "mismatch", "differs", { file: "" });
    await expectNo(token.bytes, "mismatch", "anonymously", { issuer: `0x${"1".repeat(40)}` });
    const earlier = Buffer.from(token.bytes);
    earlier.write("1", earlier.indexOf(token.time.replace(/[-:T]/g, "")));
    await expectNo(earlier, "mismatch", "not what was signed");
    for (const flags of ["", "-noattr"])
      await expectNo(shop.token(signer, digest, { flags }).bytes, "mismatch", "signed attributes");
  });

  test("takes a SHA-256 in place of the file only where that is enough", async () => {
    const given = { file: undefined, hash: digest.toString("hex") };
    expect((await verify(token.bytes, given)).verdict).toBe("verified");
    const { bytes } = shop.token(signer, hashOf("sha512", file), { algorithm: "sha512" });
    await expect(verify(bytes, given)).rejects.toThrow("SHA512");
  });
});

describe("an evidence record", () => {
  test("follows a tree, and fails where it leads elsewhere", async () => {
    const top = shop.token(signer, parentOf(parentOf(digest, other), other));
    for (const above of [[other], [other, parentOf(digest, other)]])
      expect((await verify(evidenceRecord([archiveTimestamp(top, [digest, other], above)]))).existedAt).toBe(
        top.time,
      );
    await expectNo(evidenceRecord([archiveTimestamp(top, [digest], [other])]), "mismatch", "does not lead");
    await expectNo(evidenceRecord([archiveTimestamp(top, [other, other], [digest])]), "mismatch", "differs");
  });

  test("a trusted renewal proves its own time, if it covers the token before it", async () => {
    const first = shop.token(shop.certificate("Stranger", STAMPING, shop.certificate("Other", CA)), digest);
    const renewal = shop.token(signer, hashOf("sha256", first.bytes), { hours: 2 });
    const result = await verify(evidenceRecord([archiveTimestamp(first), archiveTimestamp(renewal)]));
    expect([resultsOf(result), result.existedAt]).toEqual([["unknown", "pass"], renewal.time]);
    await expectNo(
      evidenceRecord([archiveTimestamp(token), archiveTimestamp(renewal)]),
      "mismatch",
      "before it",
    );
  });

  test("only a renewed tree mends a weak hash", async () => {
    const first = shop.token(signer, hashOf("sha1", file), { algorithm: "sha1" });
    const chain = [first, shop.token(signer, hashOf("sha256", first.bytes))].map((it) =>
      archiveTimestamp(it),
    );
    const renewalOf = (content) => {
      const both = hashOf("sha512", hashOf("sha512", content), hashOf("sha512", chainsOf(chain)));
      return [archiveTimestamp(shop.token(signer, both, { algorithm: "sha512" }))];
    };
    expect(resultsOf(await verify(evidenceRecord(chain, renewalOf(file))))).toEqual([
      "unknown",
      "unknown",
      "pass",
    ]);
    await expectNo(evidenceRecord(chain, renewalOf("Another file.")), "mismatch", "earlier chains");
  });
});

describe("a container", () => {
  const packed = (entries) => container({ "META-INF/timestamp.tst": token.bytes, ...entries });

  test("is judged by the file inside, and by one that is given with it", async () => {
    const withRecord = container({
      "ä.txt": file,
      "META-INF/evidencerecord.ers": evidenceRecord([archiveTimestamp(token)]),
    });
    for (const zip of [packed({ "ä.txt": file }), withRecord]) {
      for (const given of [file, undefined])
        expect(await verify(zip, { file: given })).toMatchObject({
          existedAt: token.time,
          fileInside: "ä.txt",
        });
      await expectNo(zip, "mismatch", "The file differs", { file: "Another file." });
    }
    await expectNo(packed({ "a.txt": Buffer.from("Swapped") }), "mismatch", "container's file");
  });

  test("a bomb is refused, whether or not it admits its size", async () => {
    const withSize = (size) => {
      const zip = packed({ zeros: Buffer.alloc(2 ** 20) });
      zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
      return zip;
    };
    await expect(verify(withSize(2 ** 31))).rejects.toThrow("grows more than 200 times");
    await expect(verify(withSize(10))).rejects.toThrow("larger than it says");

    const padded = packed({
      padded: [Buffer.concat([deflateRawSync(file), Buffer.alloc(2 ** 20)]), { level: 0 }],
    });
    const entry = padded.lastIndexOf("PK\x01\x02");
    padded[entry + 10] = padded[padded.readUInt32LE(entry + 42) + 8] = 8;
    padded.writeUInt32LE(file.length, entry + 24);
    await expect(verify(padded)).rejects.toThrow("damaged");
  });

  test("one that could be unpacked as other files than were checked is refused", async () => {
    await expect(verify(packed({ a: file, b: file }))).rejects.toThrow("2 files");
    await expect(verify(packed({ a: file, "META-INF/../a": file }))).rejects.toThrow("2 files");
    await expect(verify(packed({}))).rejects.toThrow("no file");
    await expect(verify(container({ a: file }))).rejects.toThrow("neither");
    const zip = packed({ a: file });
    await expect(verify(Buffer.concat([zip, zip]))).rejects.toThrow("damaged");
  });
});

test("a calendar that a proof names is asked only with the user's consent", async () => {
  let asked = 0;
  const answer = writeOtsStamp({ attestations: [{ kind: "bitcoin", height: 7 }], branches: [] });
  const server = createServer((_, response) => void (asked++, response.end(answer)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  try {
    const proof = writeOts({
      algorithm: "sha256",
      digest,
      stamp: { attestations: [{ kind: "pending", url }], branches: [] },
    });
    for (const choice of [
      {},
      { upgrade: true },
      { calendars: [`${url}/other`] },
      { calendars: [url], offline: true },
    ])
      await expectNo(proof, "pending", url, choice);
    await expectNo(proof, "unknown", "block 7", { calendars: [`${url}/`] });
    expect(asked).toBe(1);
  } finally {
    server.close().closeAllConnections();
  }
});

test("what is past a limit, or no timestamp, is refused with the cause", async () => {
  const nested = Array.from({ length: 100 }).reduce((inner) => der(0x30, inner), Buffer.alloc(0));
  const request = der(
    0x30,
    der(2, Buffer.of(1)),
    der(0x30, der(0x30, der(6, Buffer.of(42))), der(4, digest)),
  );
  for (const [evidence, words] of [
    [nested, "40 deep"],
    [der(0x30, Buffer.alloc(400_000, Buffer.of(5, 0))), "100000 parts"],
    [der(0x30, Buffer.alloc(10_000_000)), "10 MB"],
    [evidenceRecord(Array(101).fill(archiveTimestamp(token))), "100 tokens"],
    [evidenceRecord([archiveTimestamp(token, ...Array(257).fill([digest]))]), "256 levels"],
    [evidenceRecord([archiveTimestamp(token, [digest, Buffer.of(1)])]), "wrong length"],
    [
      der(0x30, der(0x30, der(2, Buffer.of(2)), der(0x30, der(12, Buffer.from("Busy"))))),
      '(rejection): "Busy"',
    ],
    [request, "a request"],
    [token.bytes.subarray(0, 500), "cut off"],
    [Buffer.alloc(0), "not a timestamp"],
  ])
    await expect(verify(evidence)).rejects.toThrow(words);
  await expect(verify(token.bytes, { authorities: ["Root"] })).rejects.toThrow("no certificate");
});

test("a certificate or an ordinary ZIP file is not taken for a timestamp", async () => {
  for (const bytes of [new X509Certificate(root.pem).raw, container({ a: file }), file])
    expect(await hashesInTimestamp(new Blob([bytes]))).toBeUndefined();
});

test("each built-in root is the one that its fingerprint names", () => {
  for (const { name, sha256, certificate } of BUILT_IN_ROOTS) {
    const { subject, raw, ca } = new X509Certificate(Buffer.from(certificate, "base64"));
    expect([hashOf("sha256", raw).toString("hex"), ca, subject.includes(name)]).toEqual([sha256, true, true]);
  }
});

test("damage is refused in our words, and never proves another time or file", async () => {
  const top = shop.token(signer, parentOf(digest, other));
  const record = evidenceRecord([archiveTimestamp(top, [digest, other])]);
  const samples = [
    token,
    { ...top, bytes: record },
    { ...top, bytes: container({ a: file, "META-INF/evidencerecord.ers": record }) },
  ];
  // The structure is at both ends, and signatures and keys are in between.
  const place = fc.oneof(fc.nat(), fc.integer({ min: -250, max: 250 }));
  const damage = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    damage,
    fc.boolean(),
    async (sample, changes, isRight) => {
      const bytes = Buffer.from(sample.bytes);
      for (const [at, byte] of changes) bytes[(at + bytes.length) % bytes.length] = byte;
      const result = await verify(bytes, isRight ? {} : { file: "A third file." }).catch((error) => error);
      if (result instanceof Error) expect(isSealstoneError(result), result.stack).toBe(true);
      else expect(isRight ? [null, sample.time] : [null]).toContain(result.existedAt);
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 200 });
});
