import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readEvidenceRecord } from "@/lib/core/witnesses/ers/read";
import { readTokenParts } from "@/lib/core/witnesses/rfc3161/token";
import { verifyEvidence } from "./verify-evidence";

describe.skipIf(!process.env.SEALSTONE_VECTORS)("other makers' timestamps", () => {
  const read = (name) => readFileSync(`${process.env.SEALSTONE_VECTORS}/${name}`);
  const verify = (evidence, file, trust = {}) =>
    verifyEvidence({ evidence: read(evidence), file: file && read(file), ...trust });
  const ots = (name, trust = {}) => verify(`ots/${name}.ots`, `ots/${name}`, trust);
  const header = () => ({ bitcoinHeaders: [read("ots/block-358391.hex").toString()] });
  const trusting = (name) => ({ authorities: [read(`rfc3161/${name}.pem`)] });
  const issuersIn = (token) =>
    readTokenParts(token)
      .certificates.filter(({ fields }) => fields.subject.isEqual(fields.issuer))
      .map(({ bytes }) => bytes);

  test("OpenTimestamps", async () => {
    expect(await ots("hello-world.txt", header())).toMatchObject({
      verdict: "verified",
      existedAt: "2015-05-28T15:41:18Z",
    });
    expect(await ots("bad-stamp.txt", header())).toMatchObject({ verdict: "mismatch", existedAt: null });
    for (const [name, verdict, words] of [
      ["hello-world.txt", "unknown", "block 358391"],
      ["different-blockchains.txt", "unknown", "block 455605"],
      ["unknown-notary.txt", "unknown", "cannot check"],
      ["incomplete.txt", "pending", "calendar"],
      ["two-calendars.txt", "pending", "calendar"],
    ]) {
      const result = await ots(name);
      expect(result).toMatchObject({ verdict, existedAt: null, format: "ots" });
      expect(result.checks[1].message).toContain(words);
    }
    await expect(verify("ots/bad-major-version.ots", undefined)).rejects.toThrow("version");
    await expect(verify("ots/exceeds-max-msg-length.ots", undefined)).rejects.toThrow("4096 bytes");
  });

  test.each([
    ["sigstage-sha256", "sigstage", "2025-05-09T11:58:55Z"],
    ["sigstage-sha384", "sigstage", "2025-05-09T11:58:55Z"],
    ["sigstage-no-certificate", "sigstage", "2025-06-18T08:13:02Z"],
    ["identrust", "identrust", "2025-03-11T08:52:08Z"],
  ])("%s counts only under its root, and for its file", async (name, root, existedAt) => {
    const token = `rfc3161/${name}.tsr`;
    expect(await verify(token, "rfc3161/hello", trusting(root))).toMatchObject({
      verdict: "verified",
      existedAt,
    });
    expect(await verify(token, "rfc3161/hello")).toMatchObject({ verdict: "unknown", existedAt: null });
    expect(await verify(token, "rfc3161/Test123", trusting(root))).toMatchObject({
      verdict: "mismatch",
      existedAt: null,
    });
  });

  test("a bad signature is a mismatch, trusted or not", async () => {
    for (const trust of [{}, trusting("sigstage")])
      expect((await verify("rfc3161/sigstage-invalid-signature.tsr", "rfc3161/hello", trust)).verdict).toBe(
        "mismatch",
      );
  });

  test("a bare token with a PSS signature", async () => {
    const [token, file, time] = ["rfc3161/d-trust.tsr", "rfc3161/Test123", "2018-05-23T13:18:29Z"];
    expect(await verify(token, file)).toMatchObject({
      verdict: "unknown",
      witnesses: [{ name: "D-TRUST TSU 12 2017", time }],
    });
    expect((await verify(token, file, { authorities: issuersIn(read(token)) })).existedAt).toBe(time);
  });

  test.each([1, 2, 3])("an evidence record with %i tokens", async (count) => {
    const [record, time] = [`ers/BIN-${count}_ER.ers`, "2017-02-10T14:07:52Z"];
    const { verdict, checks, witnesses } = await verify(record, "ers/BIN.bin");
    expect([verdict, checks[0].result, witnesses[0].time]).toEqual(["unknown", "pass", time]);
    expect(witnesses.map(({ result }) => result)).toEqual(Array(count).fill("unknown"));

    const authorities = issuersIn(readEvidenceRecord(read(record))[0].timestamps[0].token.bytes);
    const trusted = await verify(record, "ers/BIN.bin", { authorities });
    expect(trusted.witnesses).toMatchObject(Array(count).fill({ result: "pass" }));
    expect(trusted.existedAt).toBe(time);
    expect((await verify(record, "rfc3161/hello", { authorities })).verdict).toBe("mismatch");
  });

  test("a container", async () => {
    const result = await verify("ers/one-file.scs", undefined);
    expect(result).toMatchObject({
      verdict: "unknown",
      fileInside: "test.text",
      witnesses: [{ time: "2024-04-12T14:07:07Z" }],
    });
    expect(result.checks[0].result).toBe("pass");
  });
});
