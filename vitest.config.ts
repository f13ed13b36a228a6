import { defineConfig } from "vitest/config";

const resolve = { alias: { "@": import.meta.dirname } };
const slow = { testTimeout: 120_000, hookTimeout: 180_000 };
// Loading viem anew takes longer than most files' tests. So a file must put back any global that it changes.
const oneProcess = { isolate: false, unstubGlobals: true, unstubEnvs: true };

const TOO_SLOW = "e2e/integration/{behind-a-proxy,faults,networks,publishing-fees,recovery,start}.test.ts";

export default defineConfig({
  test: {
    projects: [
      {
        resolve,
        test: {
          name: "unit",
          include: ["{lib,components,scripts}/**/*.test.ts"],
          testTimeout: 60_000,
          ...oneProcess,
        },
      },
      // These share one running stack, and use it from outside.
      {
        resolve,
        test: {
          name: "api",
          include: ["e2e/api/*.test.ts"],
          // They share wallets, and so their nonces.
          fileParallelism: false,
          globalSetup: "e2e/support/shared-stack.ts",
          ...oneProcess,
          ...slow,
        },
      },
      // Each of these starts parts of its own, so that it can break them or move their clock.
      {
        resolve,
        test: {
          name: "integration",
          include: ["e2e/integration/**/*.test.ts"],
          exclude: [TOO_SLOW],
          globalSetup: "e2e/support/template.ts",
          ...slow,
        },
      },
      // The same, for `check:slow`: CI has no room for them.
      {
        resolve,
        test: { name: "slow", include: [TOO_SLOW], globalSetup: "e2e/support/template.ts", ...slow },
      },
    ],
  },
});
