import { z } from "zod";
import { hashVerdictSchema, verifyManyRequestSchema } from "@/lib/core/bundles/many";
import { route } from "@/lib/server/platform/http/route";
import { verifyMany } from "@/lib/server/proofs/verify-many";

export const POST = route({
  summary: "Verify many hashes",
  body: verifyManyRequestSchema,
  maxBodyBytes: 2 * 1024 ** 2,
  response: z.object({ items: z.array(hashVerdictSchema) }),
  async handle({ body, spend }) {
    await spend({ name: "hashes verified in lists", limit: 500_000, seconds: 60 }, body.hashes.length);
    return { items: await verifyMany(body.hashes, body.issuer) };
  },
});
