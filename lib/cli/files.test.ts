import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sha256Vectors } from "@/e2e/support/sha256-vectors";
import { hashFile } from "./files";

const vectors = sha256Vectors();

test.skipIf(vectors.length === 0)("the command line's hashing passes the NIST vectors", async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "sealstone-nist-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { message, hash } of vectors) {
    const file = path.join(folder, "message");
    writeFileSync(file, message);
    expect(await hashFile(file)).toEqual({ file, hash, size: message.length });
  }
});
