import { situationSchema } from "@/lib/core/proofs/proof";
import { idParams } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";
import { situationOf } from "@/lib/server/proofs/situation";

export const GET = route({
  summary: "Get where a proof's issuer stands on its file now, and whether others dispute it",
  params: idParams,
  response: situationSchema,
  handle: async ({ params }) => situationOf(await getProof(params.id)),
});
