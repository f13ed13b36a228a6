import { defineConfig } from "vitest/config";

const resolve = { alias: { "@": import.meta.dirname } };

export default defineConfig({
  test: {
    projects: [
      { resolve, test: { name: "unit", include: ["{lib,components}/**/*.test.ts"], testTimeout: 60_000 } },
      {
        resolve,
        test: {
          name: "integration",
          include: ["e2e/integration/**/*.test.ts"],
          testTimeout: 120_000,
          hookTimeout: 180_000,
        },
      },
    ],
  },
});
