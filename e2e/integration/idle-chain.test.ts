import { expect, onTestFinished, test, vi } from "vitest";
import { routerAbi } from "@/lib/chain/generated/abis";
import { startMiner } from "@/lib/local/chain/miner";
import { actor } from "../support/actor";
import { startChainOf } from "../support/revisions";

const DAY = 86_400;

test("an idle chain mines nothing for days, but for one block when a window closes or its clock is moved", async () => {
  const { config, stop } = await startChainOf(2);
  const holder = actor(config, 2);
  const { client } = holder;
  const router = { address: config.contracts.router, abi: routerAbi };
  const read = (functionName, args = []) => client.readContract({ ...router, functionName, args });
  const price = { mintPrice: await read("MINT_PRICE"), verificationPrice: await read("VERIFICATION_PRICE") };
  await holder.router(
    "createProofs",
    [[`0x${"1".repeat(64)}`], [""], [true], [0], holder.address, holder.address],
    price.mintPrice + price.verificationPrice,
  );
  const height = () => client.getBlockNumber({ cacheTime: 0 });
  const minted = await height();

  let ticks = 0;
  const stopMiner = startMiner(client, async () => void ticks++, expect.unreachable);
  onTestFinished(async () => {
    vi.useRealTimers();
    await stopMiner();
    await stop();
  });
  await expect.poll(height, { timeout: 10_000 }).toBe(minted + 2n);
  const waitTicks = (count, from = ticks) =>
    expect.poll(() => ticks, { timeout: 10_000 }).toBeGreaterThanOrEqual(from + count);
  await waitTicks(1);

  async function pass(chainSeconds, wallSeconds = chainSeconds) {
    vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true, now: Date.now() + wallSeconds * 1000 });
    await client.increaseTime({ seconds: chainSeconds });
    await waitTicks(2);
    // The miner looks at the clock only every few seconds.
    vi.setSystemTime(Date.now() + 10_000);
    await waitTicks(2);
    return (await height()) - minted - 2n;
  }
  expect(await pass(13 * DAY)).toBe(0n);
  expect(await pass(2 * DAY)).toBe(1n);
  expect(await read("verificationState", [1n]), "expired").toBe(5);
  expect(await pass(365 * DAY)).toBe(1n);
  expect(await pass(DAY, 0)).toBe(2n);
});
