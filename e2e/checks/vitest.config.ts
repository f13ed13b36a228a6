import path from "node:path";
import { defineConfig } from "vitest/config";

const root = path.resolve(import.meta.dirname, "../..");

export default defineConfig({
  resolve: { alias: { "@": root } },
  test: {
    root,
    include: ["e2e/checks/*.test.ts"],
    reporters: "verbose",
    testTimeout: 400_000,
    hookTimeout: 400_000,
  },
});
