/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // These two keep `next dev` from writing files into the repository.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: ["@dha-team/arbundles", "@tus/file-store", "@tus/server", "pg-boss"],
  turbopack: {
    // wagmi imports this SDK, whose own imports cannot be resolved.
    resolveAlias: { "@base-org/account": "./lib/browser/empty-module.ts" },
  },
};

export default config;
