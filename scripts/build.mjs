// Usage: node scripts/build.mjs [sources | cli | all]
import { prepare } from "./bootstrap/prepare.mjs";

await prepare(process.argv[2] ?? "all");
