import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { CompactSign, compactVerify, createLocalJWKSet, importJWK } from "jose";
import { describe, expect, test } from "vitest";
import { canonicalJson } from "../values/canonical";

const folder = process.env.SEALSTONE_VECTORS;
const filesIn = (name) => readdirSync(path.join(folder, name));
const read = (...names) => readFileSync(path.join(folder, ...names), "utf8");

describe.skipIf(!folder)("published vectors", () => {
  test("canonical JSON is that of RFC 8785", () => {
    const names = filesIn("canonical-json/input");
    expect(names.length).toBeGreaterThan(5);
    for (const name of names)
      expect(canonicalJson(JSON.parse(read("canonical-json/input", name)))).toBe(
        read("canonical-json/output", name),
      );
  });

  test("an Ed25519 JWS is that of RFC 8037", async () => {
    const { input, signing, output } = JSON.parse(read("jws", filesIn("jws")[0]));
    const signed = new CompactSign(Buffer.from(input.payload)).setProtectedHeader(signing.protected);
    expect(await signed.sign(await importJWK(input.key, input.alg))).toBe(output.compact);
    const keys = createLocalJWKSet({ keys: [{ ...input.key, d: undefined }] });
    expect(Buffer.from((await compactVerify(output.compact, keys)).payload).toString()).toBe(input.payload);
  });
});
