import { buffer } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { storedZip } from "./stored-zip";

function zipOf(count) {
  async function* entries() {
    for (let at = 0; at < count; at++) yield { name: `张${at}`, bytes: Buffer.from("123456789") };
  }
  return buffer(storedZip(entries()));
}

test("a file keeps its name and bytes, under CRC-32's published check value", async () => {
  const zip = await zipOf(1);
  expect(Buffer.from(unzipSync(zip)["张0"]).toString()).toBe("123456789");
  expect(zip.readUInt32LE(14)).toBe(0xcbf43926);
});

test("more files than 16 bits can count are all listed", async () => {
  let listed = 0;
  unzipSync(await zipOf(65_537), { filter: () => (listed++, false) });
  expect(listed).toBe(65_537);
}, 30_000);
