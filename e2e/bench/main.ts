import { cpus } from "node:os";
import type { Figure } from "./measure";

const benches: Record<string, () => Promise<{ run: () => Promise<Figure[]> }>> = {
  "first-minute": () => import("./first-minute"),
  hashing: () => import("./hashing"),
  programs: () => import("./programs"),
  stamps: () => import("./stamps"),
  folders: () => import("./folders"),
  records: () => import("./records"),
  tables: () => import("./tables"),
  certificates: () => import("./certificates"),
  agents: () => import("./agents"),
  gate: () => import("./gate"),
  notifications: () => import("./notifications"),
  messages: () => import("./messages"),
  verifying: () => import("./verifying"),
  crowds: () => import("./crowds"),
  indexing: () => import("./indexing"),
  idling: () => import("./idling"),
  uploads: () => import("./uploads"),
  pages: () => import("./pages"),
};

function print({ name, value, atLeast = -Infinity, atMost = Infinity, detail }: Figure): void {
  const met = value >= atLeast && value <= atMost;
  const target = atLeast > -Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  const shown = Number(value.toPrecision(value < 1000 ? 3 : 9));
  console.log(`${met ? "met   " : "MISSED"}  ${name}: ${shown} (${target})${detail ? `. ${detail}` : ""}`);
  if (!met) process.exitCode = 1;
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benches)) {
  const load = benches[name];
  if (!load)
    throw new Error(`There is no benchmark "${name}". Choose from: ${Object.keys(benches).join(", ")}.`);
  (await (await load()).run()).forEach(print);
}
