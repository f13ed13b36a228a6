import { readFileSync } from "node:fs";
import path from "node:path";
import type { Hex } from "@/lib/core/values/hash";
import { packageRoot } from "@/lib/local/files";

/** The creation code of revision 1's registry, as release 0.1.0 deploys it. It also creates that revision's router. */
export function firstRegistryBytecode(): Hex {
  return readFileSync(path.join(packageRoot(), "scripts/released/first-registry.hex"), "utf8").trim() as Hex;
}
