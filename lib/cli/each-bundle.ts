import type { BundleItem } from "@/lib/core/bundles/many";
import { plural } from "@/lib/core/text/format";
import { BUNDLES_PER_REQUEST } from "@/lib/core/values/limits";
import { partsOf } from "@/lib/core/values/parts";
import type { SealstoneClient } from "@/lib/sdk/client";
import { progressLine } from "./output";

/** Holds two requests' bundles at most: the site works on the next while the caller saves these. */
export async function* eachBundle<Wanted extends { id: string }>(
  client: SealstoneClient,
  wanted: Wanted[],
): AsyncGenerator<[Wanted, BundleItem]> {
  const parts = partsOf(wanted, BUNDLES_PER_REQUEST);
  const progress = progressLine(`Saving ${plural(wanted.length, "bundle")}`);
  function ask(part: Wanted[] = []): Promise<BundleItem[]> {
    const answer = client.getBundles(part.map(({ id }) => id));
    // It fails where it is awaited.
    answer.catch(() => {});
    return answer;
  }
  let next = ask(parts[0]);
  try {
    for (const [number, part] of parts.entries()) {
      const answer = next;
      next = ask(parts[number + 1]);
      for (const [at, item] of (await answer).entries()) yield [part[at] as Wanted, item];
      progress.update((number + 1) / parts.length);
    }
  } finally {
    progress.end();
  }
}
