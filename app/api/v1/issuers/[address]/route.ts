import { z } from "zod";
import { issuerSchema } from "@/lib/core/issuer";
import { addressInput } from "@/lib/core/schemas";
import { route } from "@/lib/server/http/route";
import { getIssuer } from "@/lib/server/issuers/get-issuer";

export const GET = route({
  summary: "Get what is known of an issuer",
  params: z.object({ address: addressInput }),
  response: issuerSchema,
  handle: ({ params }) => getIssuer(params.address),
});
