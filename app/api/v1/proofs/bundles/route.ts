import { z } from "zod";
import { bundleItemSchema, bundlesRequestSchema } from "@/lib/core/bundles/many";
import { bundlesOf } from "@/lib/server/evidence/many-bundles";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Get the bundles of many proofs",
  body: bundlesRequestSchema,
  response: z.object({ items: z.array(bundleItemSchema) }),
  async handle({ body, spend }) {
    await spend({ name: "bundles fetched in lists", limit: 200_000, seconds: 60 }, body.ids.length);
    return { items: await bundlesOf(body.ids) };
  },
});
