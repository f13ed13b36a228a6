import { z } from "zod";
import { proofSummarySchema } from "@/lib/core/proofs/proof-summary";
import { addressInput } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { proofSummary } from "@/lib/server/tokens/summary";

export const GET = route({
  summary: "Sum up an address's proofs, fees and closing windows",
  query: z.object({ address: addressInput }),
  response: proofSummarySchema,
  handle: ({ query }) => proofSummary(query.address),
});
