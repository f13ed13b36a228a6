const empty = "./lib/browser/empty-module.ts";

// wagmi imports these SDKs for wallets that the app does not name. They would be most of a build's time.
const unusedWalletSdks = ["@base-org/account", "@coinbase/wallet-sdk", "cbw-sdk", "@metamask/sdk"];

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // This and `agentUpgrade` keep `next dev` from writing files into the repository.
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // Loading every route ahead would more than double the work of a start.
    preloadEntriesOnStart: false,
    // A first start waits for the build, and these make it shorter.
    turbopackSourceMaps: false,
    turbopackInputSourceMaps: false,
    turbopackMinify: { server: false },
  },
  // `npm run typecheck` does this.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: [
    "@dha-team/arbundles",
    "@tus/file-store",
    "@tus/server",
    "fontkit",
    "harfbuzzjs",
    "pdfkit",
    "pg-boss",
  ],
  turbopack: {
    resolveAlias: {
      ...Object.fromEntries(unusedWalletSdks.map((name) => [name, empty])),
      // HarfBuzz imports it only when it runs in Node.
      module: { browser: empty },
      fontkit: { browser: "./lib/core/print/no-fontkit.ts" },
      "csv-parse/sync": { browser: "csv-parse/browser/esm/sync" },
    },
  },
};

export default config;
