import { z } from "zod";
import { recordHeadSchema, recordHeadsRequestSchema } from "@/lib/core/handouts/record-heads";
import { recordHeads } from "@/lib/server/evidence/record-heads";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Get the hash, issuer and verdict of many records",
  body: recordHeadsRequestSchema,
  response: z.object({ items: z.array(recordHeadSchema).describe("An id of no record is left out.") }),
  async handle({ body, spend }) {
    await spend({ name: "records fetched in lists", limit: 200_000, seconds: 60 }, body.ids.length);
    return { items: await recordHeads(body.ids) };
  },
});
