import { prepare } from "./bootstrap/prepare.mjs";

await prepare(process.argv.includes("--dev") ? "cli" : "all");

// The command runs in this process, so that signals reach it directly.
process.argv.splice(2, 0, "start");
await import("../bin/sealstone.mjs");
