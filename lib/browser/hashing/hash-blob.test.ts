import { createHash, randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { hashBlob, WHOLE_FILE_LIMIT } from "./hash-blob";

test("a read that is never answered is made again from where it stopped", async () => {
  const bytes = randomBytes(WHOLE_FILE_LIMIT + 1);
  const start = (controller) => controller.enqueue(Uint8Array.from(bytes.subarray(0, 1_000)));
  const blob = Object.assign(new Blob([bytes]), {
    stream: () => new ReadableStream({ type: "bytes", start }),
  });
  expect(await hashBlob(blob, () => {})).toBe(`0x${createHash("sha256").update(bytes).digest("hex")}`);
});
