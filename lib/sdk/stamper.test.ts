import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { SealstoneError } from "@/lib/core/errors";
import { BatchingStamper } from "./stamper";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const hashOf = (n) => `0x${n.toString(16).padStart(64, "0")}`;

function setUp(options, failureOf = () => undefined) {
  const [calls, stamped, undelivered] = [[], [], []];
  async function stamp(hashes, { idempotencyKey }) {
    calls.push({ hashes, idempotencyKey });
    const code = failureOf(calls.length);
    if (code) throw new SealstoneError(code, "No.");
    return hashes;
  }
  const reports = {
    onStamped: (hashes) => stamped.push(...hashes),
    onUndelivered: (hashes) => undelivered.push(...hashes),
  };
  return { calls, stamped, undelivered, stamper: new BatchingStamper({ stamp }, { ...reports, ...options }) };
}

test("it flushes by size, by time and on close, and never inside add", async () => {
  const { stamper, calls } = setUp({ batchSize: 2, flushMs: 1_000 });
  [1, 2].forEach((n) => stamper.add(hashOf(n)));
  expect(calls).toHaveLength(0);
  await vi.advanceTimersByTimeAsync(1);
  stamper.add(hashOf(3));
  await vi.advanceTimersByTimeAsync(999);
  expect(calls).toHaveLength(1);
  await vi.advanceTimersByTimeAsync(1);
  stamper.add(hashOf(4));
  await stamper.close();
  expect(calls.map(({ hashes }) => hashes.length)).toEqual([2, 1, 1]);
});

test("after three failures it cools down, and then sends the same request again", async () => {
  const { stamper, calls, stamped } = setUp(
    { flushMs: 100, coolDownMs: 10_000 },
    (call) => call <= 3 && "Unavailable",
  );
  stamper.add(hashOf(1));
  await vi.advanceTimersByTimeAsync(10_000);
  expect(calls).toHaveLength(3);
  await vi.advanceTimersByTimeAsync(300);
  expect([stamped, new Set(calls.map((call) => call.idempotencyKey)).size]).toEqual([[hashOf(1)], 1]);
});

test("whatever fails, each hash is reported exactly once, and the queue stays bounded", async () => {
  const failures = fc.array(fc.constantFrom(undefined, "Unavailable", "Forbidden"), { maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.nat(150), { maxLength: 40, size: "max" }),
      failures,
      async (pauses, codes) => {
        const { stamper, stamped, undelivered } = setUp(
          { batchSize: 3, flushMs: 100, maxQueued: 7 },
          (call) => codes[call],
        );
        for (const [n, ms] of pauses.entries()) {
          stamper.add(hashOf(n));
          expect(stamper.queued).toBeLessThanOrEqual(7);
          await vi.advanceTimersByTimeAsync(ms);
        }
        await stamper.close();
        expect([...stamped, ...undelivered].sort()).toEqual(pauses.map((_, n) => hashOf(n)));
        expect(vi.getTimerCount()).toBe(0);
      },
    ),
    { seed: 2026, numRuns: 50 },
  );
});
