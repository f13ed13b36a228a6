import { arbitrum, base, mainnet, optimism, polygon, polygonAmoy, sepolia } from "viem/chains";
import { expect, test } from "vitest";
import { presetNamed } from "./presets";

test.each(
  Object.entries({ ethereum: mainnet, sepolia, polygon, amoy: polygonAmoy, arbitrum, optimism, base }),
)("the preset %s agrees with viem's definition", (name, chain) =>
  expect(presetNamed(` ${name.toUpperCase()} `)).toMatchObject({
    chainId: chain.id,
    currency: chain.nativeCurrency.symbol,
    rpcUrl: chain.rpcUrls.default.http[0],
    explorerUrl: chain.blockExplorers.default.url,
  }),
);

test("an unknown network's message lists the known ones", () => {
  expect(() => presetNamed("constructor")).toThrow(/ethereum, sepolia/);
});
