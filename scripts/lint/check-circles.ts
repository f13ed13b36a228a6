import { readdirSync, readFileSync } from "node:fs";
import { findCircles } from "./circles";

const files = ["lib", "components"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((file) => /\.(tsx?|mjs)$/.test(file) && !file.includes("/generated/"));

for (const circle of findCircles(new Map(files.map((file) => [file, readFileSync(file, "utf8")])))) {
  console.error(["These imports form a circle among siblings:", ...circle].join("\n  "));
  process.exitCode = 1;
}
