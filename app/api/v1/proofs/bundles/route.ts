import { bundlesRequestSchema, packedBundlesSchema } from "@/lib/core/bundles/many";
import { unpackBundles } from "@/lib/core/bundles/packed";
import { packedBundlesOf } from "@/lib/server/evidence/many-bundles";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Get the bundles of many proofs",
  body: bundlesRequestSchema,
  response: packedBundlesSchema,
  async handle({ body, spend, headers }) {
    await spend({ name: "bundles fetched in lists", limit: 200_000, seconds: 60 }, body.ids.length);
    const packed = await packedBundlesOf(body.ids);
    if (!body.packed) return { items: unpackBundles(packed) };
    // What is left is hashes, and compressing them would take longer than all the rest.
    headers.set("cache-control", "no-store, no-transform");
    return packed;
  },
});
