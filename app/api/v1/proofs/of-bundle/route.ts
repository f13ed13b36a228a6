import { z } from "zod";
import { proofSchema } from "@/lib/core/proofs/proof";
import { hashInput } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { proofOfLeaf } from "@/lib/server/proofs/look-up";

export const GET = route({
  summary: "Get the stamp or record that a bundle is of",
  query: z.object({ hash: hashInput, nullifier: hashInput }),
  response: proofSchema,
  handle: ({ query }) => proofOfLeaf(query.hash, query.nullifier),
});
