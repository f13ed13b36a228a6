import { existsSync } from "node:fs";
import path from "node:path";
import type { Bundle } from "@/lib/core/bundles/bundle";
import type { Hashed } from "./inputs";
import { onDisk } from "./raw-names";
import { readWhole } from "./readings";
import { evidencePath } from "./save-evidence";

export interface SavedBundle {
  path: string;
  bundle: Bundle;
}

/** Undefined unless the file holds a bundle that can be read. */
export async function bundleIn(file: string): Promise<Bundle | undefined> {
  const { assertBundleSize, readBundle } = await import("@/lib/core/bundles/bundle");
  return readWhole(file, assertBundleSize)
    .then(readBundle)
    .catch(() => undefined);
}

/** The bundle that was saved for a file: one of its hash, or else whichever lies in its place. */
export async function savedBundle(input: Hashed, out?: string): Promise<SavedBundle | undefined> {
  const own = [evidencePath(input, out), evidencePath(input)];
  // It may have been stamped with any folder that it is in.
  const parts = out && !input.bare ? path.resolve(input.file).split(path.sep) : [];
  const others = parts.map((_, at) => evidencePath({ ...input, name: parts.slice(at).join("/") }, out));
  let inItsPlace: SavedBundle | undefined;
  for (const place of new Set([...own, ...others])) {
    const bundle = existsSync(onDisk(place)) ? await bundleIn(place) : undefined;
    if (bundle?.hash === input.hash) return { path: place, bundle };
    if (bundle && own.includes(place)) inItsPlace ??= { path: place, bundle };
  }
  return inItsPlace;
}
