import { unzipSync } from "fflate";
import { sha256 } from "viem";
import { expect, test } from "vitest";
import { assertAsicSize, packAsic } from "./pack-asic";

const record = Uint8Array.of(1, 2, 3);
async function pack(name, bytes, hash = sha256(bytes)) {
  return Buffer.from(
    await (await packAsic({ name, content: new Blob([bytes]) }, hash, record)).arrayBuffer(),
  );
}

test.each([
  ["Größe 契約.pdf", "Größe 契約.pdf", 70_000],
  ["empty", "empty", 0],
  ["mimetype", "file-mimetype", 1],
  ["../up\\and/away", ".._up_and_away", 1],
])("%s is packed as %s, after a type that can be sniffed", async (name, entry, size) => {
  const bytes = new Uint8Array(size).fill(7);
  const container = await pack(name, bytes);
  expect(container.toString("latin1", 30, 69)).toBe("mimetypeapplication/vnd.etsi.asic-s+zip");
  const entries = unzipSync(Uint8Array.from(container));
  expect(Object.keys(entries)).toEqual(["mimetype", entry, "META-INF/evidencerecord.ers"]);
  expect(Object.values(entries).slice(1)).toEqual([bytes, record]);
});

test("another file is refused, and so is one that ZIP cannot hold", async () => {
  await expect(pack("a.txt", record, sha256("0x"))).rejects.toThrow("a.txt is not the file");
  expect(() => assertAsicSize("film.mov", 2 ** 32)).toThrow("under 4 GiB");
});
