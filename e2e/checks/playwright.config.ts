// Needs firefox-esr, nginx and openssl.
import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

export default defineConfig({
  ...base,
  testDir: "..",
  testMatch: ["browser/main-job.spec.ts", "checks/*.spec.ts"],
  outputDir: "../../test-results",
  globalSetup: "./behind-nginx.ts",
  use: { ...base.use, ignoreHTTPSErrors: true },
});
