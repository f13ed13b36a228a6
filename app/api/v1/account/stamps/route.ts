import { z } from "zod";
import { stampProofSchema } from "@/lib/core/proofs/proof";
import { isStampId } from "@/lib/core/values/proof-reference";
import { pageQuery, pageSchema, searchInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { listStamps } from "@/lib/server/stamps/list";

export const GET = route({
  summary: "List my stamps, newest first",
  auth: scoped("stamps"),
  query: pageQuery(z.string().refine(isStampId, "Use the nextCursor of the page before.")).extend({
    q: searchInput.describe("The beginning of a hash or an id, or a link."),
  }),
  response: pageSchema(stampProofSchema),
  handle: ({ caller, query }) => listStamps(caller.address, query),
});
