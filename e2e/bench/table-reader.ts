// Plans the import of one file in a process of its own, and prints what that cost.
import { readFileSync } from "node:fs";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { isSealstoneError } from "@/lib/core/errors";
import { planImport } from "@/lib/core/records/import-plan";
import { completeSchema, schemaInput } from "@/lib/core/records/schema";
import { marks } from "../support/tables";

const schema = completeSchema({ ...schemaInput.parse(marks), id: "marks" });
const delay = monitorEventLoopDelay();
delay.enable();
const start = performance.now();
const rows = await planImport(schema, readFileSync(process.argv[2])).then(
  (plan) => plan.rows.length,
  (error) => (isSealstoneError(error) ? "refused" : Promise.reject(error)),
);
const time = (performance.now() - start) / 1000;
// On Linux, maxRSS starts at the size of the parent that forked.
const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
const kibibytes = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
console.log(JSON.stringify({ rows, time, peak: (kibibytes * 1024) / 1e6, stall: delay.max / 1e6 }));
