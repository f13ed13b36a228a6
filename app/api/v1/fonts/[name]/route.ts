import { z } from "zod";
import { familySchema, fontFilesSchema } from "@/lib/core/print/families";
import { loadFamily } from "@/lib/server/evidence/fonts";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Get the fonts of one script, to print certificates with",
  quota: { name: "fonts", limit: 120, seconds: 60 },
  params: z.object({ name: familySchema }),
  response: fontFilesSchema,
  handle: async ({ params }) =>
    Response.json(await loadFamily(params.name), { headers: { "cache-control": "public, max-age=604800" } }),
});
