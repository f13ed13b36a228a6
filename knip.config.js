const config = {
  entry: [
    "app/.well-known/**/route.ts",
    "components/verify/standalone.tsx",
    "e2e/checks/{*.{config,spec,test},behind-nginx}.ts",
    "e2e/bench/{close-batch,table-reader}.ts",
    "examples/*.mjs",
    "lib/browser/{empty-module,no-link}.ts",
    "lib/cli/{main,needs-server}.ts",
    "lib/local/process-lock.d.mts",
    "lib/sdk/{index,verify}.ts",
    "scripts/{start.mjs,client/nothing.mjs,client/mcp-shims.mjs,contracts/solc.ts}",
    "public/push-worker.js",
    "scripts/released/surface/print-from-source.ts",
  ],
  // A package of its own, which runs from a copy.
  ignore: ["e2e/hardhat/**"],
  include: [
    "files",
    "dependencies",
    "devDependencies",
    "unlisted",
    "unresolved",
    "exports",
    "types",
    "duplicates",
  ],
  ignoreExportsUsedInFile: { interface: true, type: true },
  ignoreDependencies: [
    // Binaries, fonts and Solidity, which are found by their paths.
    ...["@foundry-rs/anvil", "@foundry-rs/forge", "solc", "dejavu-fonts-ttf", "@fontsource/noto-emoji"],
    /^@fontsource-variable\//,
    ...["@openzeppelin/contracts", "@safe-global/safe-contracts"],
    // Tests start them by their paths.
    ...["@modelcontextprotocol/server-everything", "@modelcontextprotocol/server-filesystem"],
    // arbundles imports it without declaring it.
    "axios",
  ],
};

export default config;
