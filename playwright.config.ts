import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e/browser",
  // CI has no room for these. `check:slow` and `check:providers` run them.
  testIgnore: process.env.SEALSTONE_SLOW ? [] : /browser\/(manage|providers|vectors)\.spec\.ts$/,
  globalSetup: "./e2e/support/global-setup.ts",
  // The tests share one chain, and some of them move its clock.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: process.env.SEALSTONE_URL,
    launchOptions: await launchOptions(),
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
  },
});
