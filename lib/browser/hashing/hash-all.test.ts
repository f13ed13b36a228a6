import { createHash } from "node:crypto";
import { afterEach, describe, expect, test, vi } from "vitest";
import { sha256Vectors } from "@/e2e/support/sha256-vectors";
import { hashAll } from "./hash-all";

const vectors = sha256Vectors();
const sha256 = (bytes) => `0x${createHash("sha256").update(bytes).digest("hex")}`;
const ignore = () => {};

class BlobWithoutByob extends Blob {
  stream() {
    return new ReadableStream();
  }
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  { path: "WebCrypto", crypto: globalThis.crypto, Kind: Blob },
  { path: "a BYOB reader", crypto: {}, Kind: Blob },
  { path: "slices", crypto: {}, Kind: BlobWithoutByob },
])("hashing through $path", ({ crypto, Kind }) => {
  test.skipIf(vectors.length === 0)("passes the NIST vectors", async () => {
    vi.stubGlobal("crypto", crypto);
    const blobs = vectors.map(({ message }) => new Kind([message]));
    expect(await hashAll(blobs, ignore)).toEqual(vectors.map(({ hash }) => hash));
  });

  test("agrees with OpenSSL around the chunk and streaming sizes, in order, and counts every byte", async () => {
    vi.stubGlobal("crypto", crypto);
    const sizes = [2 ** 24 + 1, 0, 1, 2 ** 22 - 1, 2 ** 22, 2 ** 22 + 1, 2 ** 24];
    const contents = sizes.map((size) => Buffer.alloc(size, "a period of 23 bytes..."));
    let counted = 0;
    const blobs = contents.map((bytes) => new Kind([bytes]));
    expect(await hashAll(blobs, (count) => (counted += count))).toEqual(contents.map(sha256));
    expect(counted).toBe(sizes.reduce((sum, size) => sum + size));
  });

  test("gives no hash for a file that ends early, and still hashes the others", async () => {
    vi.stubGlobal("crypto", crypto);
    const shrunk = Object.defineProperty(new Kind(["abc"]), "size", { value: 4 });
    expect(await hashAll([shrunk, new Kind(["abc"])], ignore)).toEqual([null, sha256("abc")]);
  });
});

test("a stream that never says it has ended does not hold up the hash", async () => {
  vi.stubGlobal("crypto", {});
  const stream = () =>
    new ReadableStream({ type: "bytes", start: (source) => source.enqueue(new TextEncoder().encode("abc")) });
  expect(await hashAll([Object.assign(new Blob(["abc"]), { stream })], ignore)).toEqual([sha256("abc")]);
});
