import nextVitals from "eslint-config-next/core-web-vitals";
import nextTypeScript from "eslint-config-next/typescript";

/** Which folders each folder may import, besides itself. */
const layers = {
  "lib/core": [],
  "lib/chain": ["lib/core"],
  "lib/sdk": ["lib/chain", "lib/core"],
  "lib/browser": ["lib/sdk", "lib/chain", "lib/core"],
  components: ["lib/browser", "lib/sdk", "lib/chain", "lib/core"],
  "lib/server": ["lib/chain", "lib/core"],
  "lib/cli": ["lib/sdk", "lib/chain", "lib/core"],
  "lib/local": ["lib/server", "lib/chain", "lib/core"],
  app: ["components", "lib/browser", "lib/sdk", "lib/server", "lib/chain", "lib/core"],
};

const serverZones = [
  {
    target: "lib/server/platform",
    from: "lib/server",
    except: ["platform"],
    message: "The platform knows no capability.",
  },
  {
    target: "lib/server/!(wiring)/**",
    from: "lib/server/wiring",
    message: "The wiring lists the capabilities, and none of them knows it.",
  },
];

function importDirection(rules) {
  const zones = Object.entries(rules).map(([target, allowed]) => ({
    target,
    from: [...Object.keys(rules), "scripts", "e2e"].filter(
      (other) => other !== target && !allowed.includes(other),
    ),
    message: `${target} may import only: ${allowed.join(", ") || "itself"}.`,
  }));
  return { "import/no-restricted-paths": ["error", { zones: [...zones, ...serverZones] }] };
}

const walletCode = ["wagmi", "wagmi/*", "@rainbow-me/*", "@/components/wallet/*"];

const config = [
  {
    ignores: [
      ".next/",
      ".cache/",
      ".sealstone/",
      "dist/",
      "**/generated/",
      "test-results/",
      "playwright-report/",
    ],
  },
  ...nextVitals,
  ...nextTypeScript,
  { files: ["{app,components,lib}/**"], ignores: ["**/*.test.ts"], rules: importDirection(layers) },
  {
    // These commands work on the data folder and the database, where the others ask a site.
    files: ["lib/cli/{start,recovery,doctor}.ts"],
    rules: importDirection({ ...layers, "lib/cli": [...layers["lib/cli"], "lib/local"] }),
  },
  {
    files: ["app/(public)/**", "app/layout.tsx", "components/{proof,verify,site,ui}/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ group: walletCode, message: "Public pages load no wallet." }] },
      ],
    },
  },
  {
    files: ["{app,components,lib,scripts}/**/*.{ts,tsx}"],
    ignores: ["**/*.test.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
];

export default config;
