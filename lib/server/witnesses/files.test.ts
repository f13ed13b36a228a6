import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { readOtsStamp } from "@/lib/core/witnesses/ots/read";
import { attestationsOf } from "@/lib/core/witnesses/ots/stamp";
import { writeOtsStamp } from "@/lib/core/witnesses/ots/write";
import { bundleWitnesses } from "./files";

function stampOf(bytes, attestation) {
  const next = { attestations: [attestation], branches: [] };
  const operation = { name: "append", argument: randomBytes(bytes) };
  return writeOtsStamp({ attestations: [], branches: [{ operation, next }] });
}

const calendars = [1, 2, 3].map((height) => ({
  kind: "calendar",
  answer: stampOf(170, { kind: "pending", url: "https://calendar.example" }),
  upgraded: stampOf(1_300, { kind: "bitcoin", height }),
}));

test.each([
  ["every block of a small batch", 5, [3_300, 3_300], [1, 2, 3]],
  ["the earliest block of a large one", 20, [3_800, 3_800], [1]],
  ["only promises beside the largest tokens", 20, [4_520, 3_767], ["pending", "pending", "pending"]],
  ["every block where no choice would keep it small", 20, [4_500, 4_500, 4_500], [1, 2, 3]],
])("a bundle carries %s", async (_, depth, tokens, expected) => {
  const authorities = tokens.map((size) => ({
    kind: "authority",
    name: "A",
    time: new Date(),
    answer: randomBytes(size),
  }));
  const path = Array(depth).fill(`0x${"0".repeat(64)}`);
  const { openTimestamps } = bundleWitnesses({ path, answers: [...authorities, ...calendars] });
  const found = await attestationsOf(readOtsStamp(Buffer.from(openTimestamps, "base64")), new Uint8Array(32));
  expect(found.map(({ attestation }) => attestation.height ?? attestation.kind)).toEqual(expected);
});
