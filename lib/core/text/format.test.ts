import fc from "fast-check";
import { formatEther } from "viem";
import { expect, test } from "vitest";
import { formatBytes, formatDuration, formatTime, formatWei } from "./format";

test("an amount is exact", () => {
  const exact = (wei) => formatWei(wei, "ETH") === `${formatEther(wei)} ETH`;
  fc.assert(fc.property(fc.bigInt(0n, 10n ** 30n), exact), { seed: 2026 });
});

test("times, durations and sizes read as people say them", () => {
  expect(formatTime("2026-12-21T23:30:59-01:00")).toBe("22 December 2026, 00:30 UTC");
  expect([-5, 61, 14 * 86_400, 14 * 86_400 - 1].map(formatDuration)).toEqual([
    "0 seconds",
    "1 minute, 1 second",
    "14 days",
    "13 days, 23 hours",
  ]);
  expect([0, 1536, 2 ** 28].map(formatBytes)).toEqual(["0 bytes", "1.5 KiB", "256 MiB"]);
});
