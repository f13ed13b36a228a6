import { z } from "zod";
import { proofSummarySchema } from "@/lib/core/proof-summary";
import { addressInput } from "@/lib/core/schemas";
import { route } from "@/lib/server/http/route";
import { proofSummary } from "@/lib/server/proofs/summary";

export const GET = route({
  summary: "Sum up an address's proofs, fees and closing windows",
  query: z.object({ address: addressInput }),
  response: proofSummarySchema,
  handle: ({ query }) => proofSummary(query.address),
});
